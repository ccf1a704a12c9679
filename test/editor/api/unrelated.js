import assert from 'node:assert/strict';
import { eventually } from '../harness/eventually.js';
import { UNRELATED_PAGE } from '../pages.js';

export const workspace = {
  from: null,
  files: { 'notes.md': UNRELATED_PAGE, 'data.json': { name: 'notes' }, 'graph.jsonld': { '@id': 'urn:example:a' } },
};

export const tests = {
  async 'a .jsonld file reaches the server, whatever its language'(editor) {
    const graph = await editor.open('graph.jsonld');
    assert.equal(graph.languageId, 'json');
    const client = await (await editor.server()).running();
    await editor.vscode.languages.setTextDocumentLanguage(graph, 'plaintext');
    await eventually(() => {
      const synced = [...client.getFeature('textDocument/didOpen').openDocuments];
      assert.equal(synced.find(({ fileName }) => fileName === graph.fileName)?.languageId, 'plaintext');
    });
  },

  async 'nothing is reported, until a page has an annotation'(editor) {
    for (const file of Object.keys(workspace.files)) {
      const { uri } = await editor.open(file);
      const client = await (await editor.server()).running();
      const report = await client.sendRequest('textDocument/diagnostic', { textDocument: { uri: uri.toString() } });
      assert.deepEqual(report.items, [], file);
    }
    const page = await editor.open('notes.md');
    await editor.replace(page, '```json', '<!-- ucp:example skip -->\n```json');
    await editor.expectCodes(page, ['annotation/invalid']);
  },

  async 'an untitled page is checked'(editor) {
    const content = '<!-- ucp:example skip -->\n```json\n{}\n```\n';
    const page = await editor.vscode.workspace.openTextDocument({ language: 'markdown', content });
    await editor.vscode.window.showTextDocument(page);
    await editor.expectCodes(page, ['annotation/invalid']);
  },
};
