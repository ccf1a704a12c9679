import assert from 'node:assert/strict';
import path from 'node:path';
import { ID, KEY, manifest, setResolver, SIGNAL, withResolver } from '../manifests.js';

export const workspace = {
  from: null,
  files: { 'lobby.jsonld': manifest(), 'signal.json': SIGNAL, 'new.jsonld': '', 'key.pem': KEY },
  open: 'lobby.jsonld',
};

const lenses = ({ editor }) => editor.locator('.codelens-decoration');
const toasts = ({ page }) => page.locator('.notifications-toasts');
const input = ({ page }) => page.locator('.quick-input-widget input[type=text]');

export const tests = {
  async 'the lens signs with a key that the user picks'(workbench) {
    await workbench.expectText(lenses(workbench), /Manifest 0.4 · fresh until 2999-01-01T00:00:00Z · unsigned/);
    const keyRow = workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: 'key.pem' });
    await workbench.lens('Sign...').click();
    await keyRow.waitFor();
    await input(workbench).fill(path.join(workbench.folder, 'key.pem'));
    await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'Sign' }).click();
    await workbench.expectText(toasts(workbench), /Signed as did:key:z6Mk/);
    await workbench.expectText(lenses(workbench), /signed by a did:key/);
  },

  async 'an empty file is offered a starter'(workbench) {
    await lenses(workbench).first().waitFor();
    await workbench.open('new.jsonld');
    await workbench.press('Control+Space');
    await (await workbench.suggestions()).getByText('Universal Manifest 0.1').click();
    await workbench.expectText(lenses(workbench), /Manifest 0.1 · fresh until/);
  },

  async 'a change signal is resolved from its lens, and a failure is explained'(workbench) {
    await withResolver(manifest({ manifestVersion: '0.1' }), async (url, asked) => {
      await setResolver(workbench, url);
      await workbench.open('signal.json');
      await workbench.expectText(lenses(workbench), /Resolve the signalled manifest/);
      assert.deepEqual(asked, []);
      await workbench.lens('Resolve the signalled manifest').click();
      await workbench.line('"did:example:lobby"').waitFor();
      await workbench.expectText(toasts(workbench), /Manifest 0.1 · fresh until .* · unsigned/);

      // VS Code shows no more than three toasts in 800 ms, and each resolve has two.
      await workbench.page.waitForTimeout(1000);
      await workbench.command('Specimen: Resolve Manifest...');
      await workbench.expectText(workbench.page.locator('.quick-input-widget'), /A UMID/);
      await input(workbench).fill('[gone](command:specimen.showLog)');
      await workbench.press('Enter');
      await workbench.expectText(toasts(workbench), /\[gone\].*not found/);
      assert.equal(asked[0], `/${ID}`);
    });
  },
};
