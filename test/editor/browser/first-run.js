import assert from 'node:assert/strict';
import { BUOY, fence } from '../buoys.js';
import { eventually } from '../harness/eventually.js';

const SOUND = fence('{ "mark": "B", "colour": "red" }');

export const workspace = {
  from: null,
  open: 'guide/buoys.md',
  files: {
    'model/buoy.json': BUOY,
    'guide/buoys.md': `# Buoys\n\n${fence('{ "mark": "A", "colour": "gren" }')}\n${SOUND}\n${fence('{ "tabs": true }')}`,
    'guide/more.md': `# More buoys\n\n${SOUND}`,
  },
};

const offerIn = (page) => page.locator('.notification-toast', { hasText: 'Specimen can check the examples' });

export const tests = {
  async 'set-up is offered, a guess is pinned by its lens, and the rest by a command that asks first'(workbench) {
    const { page } = workbench;
    const notices = page.locator('.notification-list-item-message');
    await workbench.expectText(workbench.statusItem, /Specimen: set up/);
    await offerIn(page).waitFor();
    await workbench.picture('offer');
    await offerIn(page).getByRole('button', { name: 'Set Up Project' }).click();
    await notices.filter({ hasText: 'Found 1 schema in model, and 2 pages' }).waitFor();
    assert.equal(JSON.parse(workbench.read('specimen.json')).unannotated, 'infer');

    await page.locator('.tab', { hasText: 'buoys.md' }).click();
    await workbench.editor.locator('.squiggly-error').waitFor();
    await workbench.lens('Read as buoy').click();
    await workbench.line('specimen:example schema=buoy').waitFor();

    await workbench.command('Specimen: Annotate Examples');
    const dialog = page.locator('.monaco-dialog-box');
    await workbench.expectText(dialog, /Annotate 2 blocks in 2 pages\?[^]*more\.md[^]*will be saved/);
    await workbench.picture('annotate');
    assert.doesNotMatch(workbench.read('guide/more.md'), /specimen:example/);
    await dialog.getByRole('button', { name: 'Annotate' }).click();
    await notices.filter({ hasText: 'Annotated 2 blocks, leaving 1.' }).waitFor();
    await eventually(async () => {
      assert.match(workbench.read('guide/more.md'), /specimen:example schema=buoy/);
      assert.equal(await page.locator('.tab.dirty').count(), 0);
    });
  },

  async 'the offer comes once, and Never takes it from the status bar too'(workbench) {
    const { page, statusItem } = workbench;
    await offerIn(page).waitFor();
    await workbench.open('guide/more.md');
    await workbench.expectText(statusItem, /set up/);
    assert.equal(await offerIn(page).count(), 1);
    await offerIn(page).getByRole('button', { name: 'Never' }).click();
    await statusItem.waitFor({ state: 'hidden' });
  },
};
