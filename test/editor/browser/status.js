import { SOUND_PAGE } from '../pages.js';

export const workspace = { files: { 'docs/night.md': SOUND_PAGE, 'notes.txt': 'Plain text.' }, open: 'docs/night.md' };

export const tests = {
  async 'the status item follows the active file, a restart and the settings'(workbench) {
    const { statusItem, page } = workbench;
    await workbench.expectText(statusItem, /1 passed, 0 failed, 0 skipped/);
    await workbench.open('notes.txt');
    await statusItem.waitFor({ state: 'hidden' });
    await workbench.command('Specimen: Restart Server');
    await workbench.open('docs/observations.md');
    await workbench.expectText(statusItem, /4 passed, 2 failed, 1 not checked, 1 skipped/);

    workbench.write('.vscode/settings.json', { 'specimen.enable': false });
    await workbench.expectText(statusItem, /not checking/);
    await statusItem.hover();
    await workbench.expectText(page.locator('.workbench-hover'), /specimen\.enable/);
  },

  async "a schema's lens lists its examples"(workbench) {
    await workbench.open('schemas/observation.json');
    await workbench.lens(/examples/).click();
    await workbench.expectText(workbench.page.locator('.peekview-widget .ref-tree'), /night\.md[^]*observations\.md/);
  },
};
