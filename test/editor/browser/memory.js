import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';

export const workspace = {
  from: null,
  open: '.uai/context.uai',
  files: { '.uai/context.uai': 'next: .uai/progress.uai\n', '.uai/progress.uai': 'Progress\n' },
};

export const tests = {
  async 'the command starts a wiki plan, once'(workbench) {
    const { page, folder } = workbench;
    await workbench.command('Specimen: Start Wiki Memory Plan');
    for (const [step, answer] of ['notes', '', '', 'Night shift'].entries()) {
      await workbench.expectText(page.locator('.quick-input-title'), new RegExp(`${step + 1}/4`));
      await workbench.type(answer);
      await workbench.press('Enter');
    }
    await workbench.line('Steward: Night shift').waitFor();
    assert.deepEqual(fs.readdirSync(path.join(folder, 'notes')), ['index.md', 'log.md']);

    await workbench.command('Specimen: Start Wiki Memory Plan');
    await workbench.expectText(page.locator('.notification-list-item-message'), /exists already/);
  },

  async 'a click on a pointer opens its file'(workbench) {
    await workbench.editor
      .locator('.detected-link')
      .first()
      .click({ modifiers: ['ControlOrMeta'] });
    await workbench.page.locator('.tab.active', { hasText: 'progress.uai' }).waitFor();
  },
};
