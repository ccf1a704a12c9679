import { MISSPELT_PAGE } from '../pages.js';

export const workspace = { files: { 'docs/night.md': MISSPELT_PAGE }, open: 'docs/night.md', trusted: false };

export const tests = {
  async 'examples are checked in Restricted Mode'(workbench) {
    await workbench.expectText(workbench.page.locator('.statusbar'), /Restricted Mode/);
    await workbench.squiggles().waitFor();
    await workbench.expectText(workbench.statusItem, /0 passed, 1 failed/);
  },
};
