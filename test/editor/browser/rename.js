import assert from 'node:assert/strict';
import { eventually } from '../harness/eventually.js';
import { SOUND_PAGE } from '../pages.js';

export const workspace = { files: { 'docs/sound.md': SOUND_PAGE }, open: 'docs/sound.md' };

async function renameAtCursor(workbench, name) {
  await workbench.press('F2');
  const input = workbench.page.locator('.rename-box input');
  await input.waitFor();
  await input.fill(name);
  await workbench.press('Enter');
}

export const tests = {
  async 'F2 in an example refuses a clash, and renames the field in closed files too'(workbench) {
    const read = (file) => workbench.read(file);
    await workbench.expectText(workbench.statusItem, /1 passed, 0 failed/);
    await workbench.goTo('seconds', 2);
    await renameAtCursor(workbench, 'filter');
    await workbench.expectText(workbench.page.locator('.notification-toast'), /There is already a field "filter"/);

    await renameAtCursor(workbench, 'duration');
    // The demo's message has a like key, which is offered and left unticked.
    await workbench.page.locator('.bulk-edit-panel').getByRole('button', { name: 'Apply' }).click();
    await eventually(() => {
      assert.equal(read('docs/sound.md'), SOUND_PAGE.replace('seconds', 'duration'));
      assert.match(read('schemas/types/exposure.json'), /"required": \["filter", "duration"\]/);
      assert.match(read('scaffolds/observation_response.json'), /"duration": 60/);
      assert.doesNotMatch(read('docs/observations.md'), /"seconds"/);
    });
    assert.match(read('messages/request.json'), /"seconds": 300/);
    await workbench.expectText(workbench.statusItem, /1 passed, 0 failed/);
  },
};
