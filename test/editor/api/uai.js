import assert from 'node:assert/strict';
import { eventually } from '../harness/eventually.js';

const iota = (subject) => `["jai.iota-1.message.v1", "UAI-1", "en", "ltr", "NFC", "r", ["look", "${subject}"]]`;
const PAGE = `# Two messages

~~~json
${iota('M31')}
~~~

<!-- ucp:example schema=iota/jai.iota-1.message.v1 -->
~~~json
${iota('M42')}
~~~
`;

export const workspace = { files: { 'notes/two.md': PAGE } };

const previewShows = ({ vscode }, pattern) =>
  eventually(() => {
    const preview = vscode.window.visibleTextEditors.find(({ document }) => document.uri.scheme === 'specimen-preview');
    assert.match(preview?.document.getText() ?? '', pattern);
    return preview;
  });

export const tests = {
  async 'the preview opens beside a message, and follows its edits and a restart'(editor) {
    const document = await editor.open('messages/request.json');
    await editor.client();
    await editor.command('specimen.showKeylessPreview');
    const preview = await previewShows(editor, /saved \(\d+%\).*sha256:827b4f.*\["agent", "night.planner"\]/s);
    assert.equal(preview.viewColumn, 2);
    assert.equal(editor.vscode.window.activeTextEditor.document, document);
    await editor.replace(document, '"mtls" }', '"mtls"');
    await previewShows(editor, /^\/\/ STALE.*\n\/\/ The message does not parse\.\n\/\/ Line[^]*\["mtls"\]/);
    await editor.command('specimen.restartServer');
    await editor.replace(document, '"mtls"', '"private-api" }');
    await previewShows(editor, /\["private-api"\]/);
    await editor.open('messages/status.keyless.json');
    await previewShows(editor, /The keyed form of status.keyless.json.*"progress": 40/s);
    const labels = () => editor.vscode.window.tabGroups.all[1].tabs.map(({ label }) => label);
    await eventually(() => assert.deepEqual(labels(), ['Keyed Preview']));
    assert.match(editor.vscode.window.activeTextEditor.document.fileName, /status.keyless.json$/);
    await editor.closeAll();
  },

  async 'in a page, a lens picks its message, and the preview follows the cursor'(editor) {
    const document = await editor.open('notes/two.md');
    const lenses = await eventually(async () => {
      const all = await editor.command('vscode.executeCodeLensProvider', document.uri);
      const ours = all.filter(({ command }) => command?.title === 'Preview keyed form');
      assert.equal(ours.length, 2);
      return ours;
    });
    await editor.command(lenses[1].command.command, ...lenses[1].command.arguments);
    await previewShows(editor, /"subject": "M42"/);
    const { start } = editor.rangeOf(document, 'M31');
    editor.vscode.window.activeTextEditor.selection = new editor.vscode.Selection(start, start);
    await previewShows(editor, /"subject": "M31"/);
    await editor.closeAll();
  },

  async 'go to definition leads from a slot to its field'(editor) {
    const document = await editor.open('messages/status.keyless.json');
    await editor.client();
    const [target] = await editor.command(
      'vscode.executeDefinitionProvider',
      document.uri,
      editor.rangeOf(document, 'obs-7').start,
    );
    assert.equal((await editor.vscode.workspace.openTextDocument(target.uri)).getText(target.range), '"task_id"');
  },

  async 'a code action converts a message in place'(editor) {
    const document = await editor.open('messages/status.keyless.json');
    const range = editor.rangeOf(document, 'obs-7');
    const action = await eventually(async () => {
      const offered = await editor.command('vscode.executeCodeActionProvider', document.uri, range);
      return offered.find(({ title }) => title === 'Convert to the keyed form') ?? assert.fail('Not offered.');
    });
    await editor.vscode.workspace.applyEdit(action.edit);
    assert.equal(JSON.parse(document.getText()).body.task_id, 'obs-7');
    await editor.closeAll();
  },

  async 'evidence opens as a message that passes'(editor) {
    const document = await editor.open('messages/request.json');
    await editor.replace(document, 'mtls', 'pigeon');
    await editor.expectCodes(document, ['uai/invalid']);
    await editor.command('specimen.exportEvidence');
    const result = editor.vscode.window.activeTextEditor.document;
    const { body } = JSON.parse(result.getText());
    assert.deepEqual([body.status, body.issues[0].path], ['fail', '$.trust.channel']);
    const status = await (await editor.client()).sendRequest('specimen/status', { uri: result.uri.toString() });
    assert.deepEqual([status.passed, status.warnings], [1, 0]);
    await editor.closeAll();
  },
};
