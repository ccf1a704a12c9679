import assert from 'node:assert/strict';
import { eventually } from '../harness/eventually.js';
import { MISSPELT_PAGE, SOUND_PAGE } from '../pages.js';

export const workspace = {
  files: {
    'docs/sound.md': SOUND_PAGE,
    'docs/misspelt.md': MISSPELT_PAGE,
    'docs/bare.md': SOUND_PAGE.replace(/<!--.*\n/, ''),
  },
};

async function applyQuickFix(editor, page, code, title) {
  const [{ range }] = await editor.expectCodes(page, [code]);
  // VS Code cancels the request whenever another extension registers a provider, as they do at start-up.
  const action = await eventually(async () => {
    const actions = await editor.command('vscode.executeCodeActionProvider', page.uri, range, 'quickfix', 20);
    const found = actions.find((candidate) => title.test(candidate.title));
    assert.ok(found, `No ${title} among: ${actions.map((candidate) => candidate.title).join('; ')}`);
    return found;
  });
  assert.ok(await editor.vscode.workspace.applyEdit(action.edit));
  if (action.command) await editor.command(action.command.command, ...action.command.arguments);
}

async function ask(editor, provider, page, text) {
  await editor.client();
  return editor.command(provider, page.uri, editor.rangeOf(page, text).start);
}

export const tests = {
  async 'a quick fix mends a misspelt value'(editor) {
    const page = await editor.open('docs/misspelt.md');
    await applyQuickFix(editor, page, 'example/invalid', /"queued"/);
    assert.equal(page.getText(), SOUND_PAGE);
    await editor.expectCodes(page, []);
  },

  async 'a quick fix infers the annotation'(editor) {
    const page = await editor.open('docs/bare.md');
    await applyQuickFix(editor, page, 'annotation/missing', /schema=observation/);
    await editor.expectCodes(page, []);
  },

  async 'skipping leaves the cursor in the reason'(editor) {
    const page = await editor.open('docs/bare.md');
    await applyQuickFix(editor, page, 'annotation/missing', /skip/i);
    await editor.command('type', { text: 'a sketch' });
    await eventually(() => assert.match(page.getText(), /<!-- ucp:example skip reason="a sketch" -->/));
  },

  async 'a hover describes a key'(editor) {
    const hovers = await ask(editor, 'vscode.executeHoverProvider', await editor.open('docs/sound.md'), 'seconds');
    const text = hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
    assert.match(text.replaceAll('&nbsp;', ' '), /How long the shutter stays open/);
  },

  async 'completion offers the allowed values'(editor) {
    const page = await editor.open('docs/sound.md');
    const { items } = await ask(editor, 'vscode.executeCompletionItemProvider', page, 'queued');
    const labels = items.map(({ label }) => label.label ?? label).join(' ');
    assert.match(labels, /clouded_out/);
    assert.doesNotMatch(labels, /h_alpha/);
  },

  async 'go to definition leads to the line in the schema'(editor) {
    const [target] = await ask(editor, 'vscode.executeDefinitionProvider', await editor.open('docs/sound.md'), 'dec');
    const schema = await editor.vscode.workspace.openTextDocument(target.targetUri ?? target.uri);
    assert.match(schema.lineAt((target.targetSelectionRange ?? target.range).start).text, /"dec": \{/);
  },
};
