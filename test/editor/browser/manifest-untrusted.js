import assert from 'node:assert/strict';
import { ID, manifest, setResolver, SIGNAL, withResolver } from '../manifests.js';

export const workspace = { from: null, files: { 'signal.json': SIGNAL }, open: 'signal.json', trusted: false };

export const tests = {
  async 'an untrusted workspace cannot choose the resolver, so the user is asked'(workbench) {
    const prompt = workbench.page.locator('.quick-input-widget');
    await withResolver(manifest({ manifestVersion: '0.1' }), async (url, asked) => {
      await setResolver(workbench, `${url}/workspace`);
      await workbench.editor.locator('.codelens-decoration').waitFor();
      await workbench.command('Specimen: Resolve Manifest...');
      await workbench.expectText(prompt, /A UMID/);
      assert.equal(await prompt.locator('input[type=text]').inputValue(), ID);
      await workbench.press('Enter');
      await workbench.expectText(prompt, /The resolver's URL/);
      await prompt.locator('input[type=text]').fill(url);
      await workbench.press('Enter');
      await workbench.line('"did:example:lobby"').waitFor();
      assert.deepEqual(asked, [`/${ID}`]);
    });
  },
};
