import assert from 'node:assert/strict';
import { eventually } from '../harness/eventually.js';
import { UNRELATED_PAGE } from '../pages.js';

export const workspace = { from: null, files: { 'notes.md': UNRELATED_PAGE }, open: 'notes.md' };

export const tests = {
  async 'an unrelated folder shows no sign of Specimen, but for the language status'(workbench) {
    const { page } = workbench;
    await eventually(async () => {
      await page.locator('[id="status.languageStatus"]').click();
      const text = await page.locator('.hover-language-status', { hasText: 'Specimen' }).innerText({ timeout: 1000 });
      assert.match(text, /project|annotation/i);
    });
    assert.equal(await workbench.statusItem.count(), 0);
    assert.equal(await workbench.editor.locator('[class*="squiggly-"]').count(), 0);
    assert.equal(await page.locator('.notification-toast', { hasText: /specimen/i }).count(), 0);
  },
};
