import assert from 'node:assert/strict';
import { eventually } from '../harness/eventually.js';
import { ID, KEY, manifest, withResolver } from '../manifests.js';

export const workspace = {
  from: null,
  files: { 'old.jsonld': manifest({ expiresAt: '2020-01-02T00:00:00Z' }), 'key.pem': KEY },
};

export const tests = {
  async 'a .jsonld file alone activates the extension; it is signed, renewed and signed again'(editor) {
    const document = await editor.open('old.jsonld');
    const sign = () => editor.command('specimen.signManifest', { keyPath: editor.uri('key.pem').fsPath });
    await editor.expectCodes(document, ['manifest/invalid', 'manifest/expired']);
    await sign();
    const [{ range }] = await editor.expectCodes(document, ['manifest/expired']);
    const [renew] = await editor.command('vscode.executeCodeActionProvider', document.uri, range, 'quickfix');
    assert.match(renew.title, /^Renew from now until .* \(breaks the signature\)$/);
    await editor.vscode.workspace.applyEdit(renew.edit);
    await editor.expectCodes(document, ['manifest/signature']);
    await sign();
    await editor.expectCodes(document, []);
    const [lens] = await editor.command('vscode.executeCodeLensProvider', document.uri);
    assert.match(lens.command.title, /^Manifest 0.4 · fresh until .* · signed by a did:key/);
  },

  async 'a resolved manifest is shown, and forgotten when its tab closes'(editor) {
    const { window, workspace } = editor.vscode;
    await editor.open('old.jsonld');
    await editor.client();
    const served = manifest({ manifestVersion: '0.1' });
    await withResolver(served, async (url, asked) => {
      await workspace.getConfiguration('specimen').update('resolver', url);
      await editor.command('specimen.resolveManifest', { wanted: ID });
      assert.deepEqual(asked, [`/${ID}`]);
    });
    const { document } = window.activeTextEditor;
    assert.deepEqual([document.uri.scheme, JSON.parse(document.getText())], ['specimen-resolved', served]);
    await editor.command('workbench.action.closeActiveEditor');
    await eventually(async () => {
      assert.match((await workspace.openTextDocument(document.uri)).getText(), /No copy was kept/);
    });
  },
};
