import assert from 'node:assert/strict';
import { UNRELATED_PAGE } from '../pages.js';

export const workspace = { from: null, files: { 'notes.md': UNRELATED_PAGE }, open: 'notes.md' };

export const tests = {
  async 'an unrelated folder shows no sign of Specimen, but for the language status'(workbench) {
    const { page } = workbench;
    await page.locator('[id="status.languageStatus"][aria-label*="specimen.json"]').hover();
    await workbench.expectText(page.locator('.hover-language-status'), /Specimen.*No specimen\.json/s);
    assert.equal(await workbench.statusItem.count(), 0);
    assert.equal(await workbench.editor.locator('[class*="squiggly-"]').count(), 0);
    assert.equal(await page.locator('.notification-toast', { hasText: /specimen/i }).count(), 0);
  },
};
