import assert from 'node:assert/strict';
import fs from 'node:fs';
import { eventually } from '../harness/eventually.js';
import { MISSPELT_PAGE, SOUND_PAGE } from '../pages.js';

export const workspace = {
  files: {
    'docs/sound.md': SOUND_PAGE,
    'docs/misspelt.md': MISSPELT_PAGE,
    'docs/closed.md': MISSPELT_PAGE,
    'docs/previewed.md': MISSPELT_PAGE,
    'docs/peeked.md': MISSPELT_PAGE,
  },
};

/** The problem must go and come back, since one that was listed before the page opened proves nothing. */
async function expectFollowedWithoutTab(editor, page) {
  const { window, workspace, TabInputText } = editor.vscode;
  const isPage = ({ uri }) => uri.fsPath === page.uri.fsPath;
  await eventually(() => assert.ok(workspace.textDocuments.some(isPage), 'The page did not open.'));
  const schema = await workspace.openTextDocument(editor.uri('schemas/observation.json'));
  await editor.replace(schema, '"queued"', '"queued", "queeued"');
  await editor.expectCodes(page, []);
  await editor.replace(schema, ', "queeued"', '');
  await editor.expectCodes(page, ['example/invalid']);
  assert.ok(workspace.textDocuments.some(isPage), 'The page closed.');
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  assert.ok(!tabs.some(({ input }) => input instanceof TabInputText && isPage(input)), 'The page has a tab.');
}

export const tests = {
  async 'a page that was never opened has its problems listed'(editor) {
    await editor.expectCodes({ uri: editor.uri('docs/closed.md') }, ['example/invalid']);
  },

  async 'a previewed page keeps its problems, and they follow its schema'(editor) {
    const page = { uri: editor.uri('docs/previewed.md') };
    await editor.expectCodes(page, ['example/invalid']);
    await editor.command('markdown.showPreview', page.uri);
    await expectFollowedWithoutTab(editor, page);
  },

  async "a page that is peeked at from a schema's lens keeps its problems"(editor) {
    const page = { uri: editor.uri('docs/peeked.md') };
    await editor.expectCodes(page, ['example/invalid']);
    const schema = await editor.open('schemas/observation.json');
    const lenses = await editor.command('vscode.executeCodeLensProvider', schema.uri);
    const { command } = lenses.find((lens) => lens.command.command === 'specimen.showReferences');
    const [uri, position, locations] = command.arguments;
    const inPage = locations.filter((location) => location.uri.endsWith('/peeked.md'));
    await editor.command(command.command, uri, position, inPage);
    await expectFollowedWithoutTab(editor, page);
  },

  async 'the demo shows its deliberate mistakes and nothing else'(editor) {
    const page = await editor.open('docs/observations.md');
    await editor.expectCodes(page, [
      'example/invalid',
      'example/missing-required',
      'example/invalid',
      'annotation/missing',
    ]);
  },

  async 'an unsaved mistake is marked on its value, with a pointer to the schema'(editor) {
    const page = await editor.open('docs/sound.md');
    await editor.replace(page, '300', '"long"');
    const [{ range, relatedInformation }] = await editor.expectCodes(page, ['example/invalid']);
    assert.equal(page.getText(range), '"long"');
    assert.equal(relatedInformation[0].location.uri.fsPath, editor.uri('schemas/types/exposure.json').fsPath);
    await editor.replace(page, '"long"', '30');
    await editor.expectCodes(page, []);
  },

  async 'an unsaved schema edit re-checks a page through a $ref'(editor) {
    const page = await editor.open('docs/sound.md');
    const schema = await editor.open('schemas/types/exposure.json');
    await editor.replace(schema, '"red", ', '');
    const [{ range }] = await editor.expectCodes(page, ['example/invalid']);
    assert.equal(page.getText(range), '"red"');
    await editor.command('workbench.action.files.revert');
    await editor.expectCodes(page, []);
  },

  async 'a schema that changes on disk re-checks a page'(editor) {
    const page = await editor.open('docs/misspelt.md');
    await editor.expectCodes(page, ['example/invalid']);
    const schema = fs.readFileSync(editor.uri('schemas/observation.json').fsPath, 'utf8');
    try {
      editor.write('schemas/observation.json', schema.replace('"queued"', '"queued", "queeued"'));
      await editor.expectCodes(page, []);
    } finally {
      editor.write('schemas/observation.json', schema);
    }
    await editor.expectCodes(page, ['example/invalid']);
  },

  async 'specimen.enable takes the diagnostics away and brings them back'(editor) {
    const page = await editor.open('docs/misspelt.md');
    await editor.expectCodes(page, ['example/invalid']);
    const client = await editor.client();
    const settings = editor.vscode.workspace.getConfiguration('specimen');
    try {
      await settings.update('enable', false);
      await editor.expectCodes(page, []);
      await editor.expectCodes({ uri: editor.uri('docs/closed.md') }, []);
      await eventually(() => assert.equal(client.isRunning(), false));
    } finally {
      await settings.update('enable', undefined);
    }
    await editor.expectCodes(page, ['example/invalid']);
  },

  async 'a restarted server checks the unsaved text, once'(editor) {
    const page = await editor.open('docs/sound.md');
    await editor.replace(page, '"obs_7"', '7');
    await editor.expectCodes(page, ['example/invalid']);
    const before = await editor.client();
    await editor.command('specimen.restartServer');
    assert.notEqual(await editor.client(), before);
    assert.equal(before.isRunning(), false);
    await editor.expectCodes(page, ['example/invalid']);
    await editor.replace(page, '"red"', '"mauve"');
    await editor.expectCodes(page, ['example/invalid', 'example/invalid']);
  },

  async 'a server that dies is started again'(editor) {
    const page = await editor.open('docs/sound.md');
    const client = await editor.client();
    const restarted = new Promise((resolve) => editor.extension.exports.onDidStart(resolve));
    await client.sendNotification('exit');
    await restarted;
    await editor.replace(page, '"obs_7"', '7');
    await editor.expectCodes(page, ['example/invalid']);
  },

  async "VS Code's JSON support has the schema of specimen.json"(editor) {
    const { uri } = await editor.open('specimen.json');
    await eventually(async () => {
      const { items } = await editor.command(
        'vscode.executeCompletionItemProvider',
        uri,
        new editor.vscode.Position(1, 0),
      );
      assert.ok(items.some(({ label }) => label === 'exclude'));
    });
  },
};
