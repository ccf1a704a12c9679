import assert from 'node:assert/strict';
import { SOUND_PAGE } from '../pages.js';

export const workspace = { files: { 'docs/night.md': SOUND_PAGE }, open: 'docs/night.md' };

export const tests = {
  async 'a typed mistake gets a squiggle, which goes when it is mended'(workbench) {
    await workbench.expectText(workbench.statusItem, /1 passed, 0 failed, 0 skipped/);
    assert.equal(await workbench.squiggles().count(), 0);
    await workbench.goTo('queued', 3);
    await workbench.type('x');
    await workbench.squiggles().waitFor();
    await workbench.expectText(workbench.statusItem, /0 passed, 1 failed, 0 skipped/);
    await workbench.expectText(await workbench.showHover(), /did you mean "queued"/);
    await workbench.press('Backspace');
    await workbench.squiggles().waitFor({ state: 'detached' });
    await workbench.expectText(workbench.statusItem, /1 passed, 0 failed, 0 skipped/);
  },

  async 'a quote brings up the missing keys, and the quick fix menu mends a value'(workbench) {
    await workbench.expectText(workbench.statusItem, /1 passed/);
    await workbench.goTo('"queued",', 9);
    await workbench.type('\n"');
    await workbench.expectText(await workbench.suggestions(), /priority/);
    await workbench.type('not_b');
    await workbench.expectSuggestion(/not_before/);
    await workbench.press('Enter');
    await workbench.expectText(workbench.line('not_before'), /^ {2}"not_before": /);
    await workbench.command('File: Revert File');

    await workbench.expectText(workbench.statusItem, /1 passed/);
    await workbench.goTo('queued', 3);
    await workbench.type('x');
    await workbench.squiggles().waitFor();
    await workbench.expectText(await workbench.showQuickFixes(), /"queued"/);
    await workbench.press('Enter');
    await workbench.squiggles().waitFor({ state: 'detached' });
    await workbench.expectText(workbench.line('"status"'), /"status": "queued",/);
  },
};
