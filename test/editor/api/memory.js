import assert from 'node:assert/strict';
import { eventually } from '../harness/eventually.js';

export const workspace = {
  from: null,
  files: {
    'workspace.uai': 'projects:\n  - root: dome/\n  - root: mirror/\n',
    'dome/AGENTS.md': '# Dome\n\n@uai[../workspace.uai]\n@uai[.uai/context.uai]\n',
    'dome/.uai/context.uai': 'next: .uai/progress.uai\n',
    'mirror/AGENTS.md': '# Mirror\n\nRead `.uai/context.uai`.\n',
    'mirror/.uai/context.uai': 'Context\n',
  },
};

async function applyQuickFix(editor, document, { range }, title) {
  const offered = await editor.command('vscode.executeCodeActionProvider', document.uri, range, 'quickfix', 10);
  assert.ok(await editor.vscode.workspace.applyEdit(offered.find((action) => action.title === title).edit));
}

export const tests = {
  async 'a closed memory file is checked, and again when its target appears'(editor) {
    const closed = { uri: editor.uri('dome/.uai/context.uai') };
    await editor.expectCodes(closed, ['memory/stale-pointer']);
    editor.write('dome/.uai/progress.uai', 'Progress\n');
    await editor.expectCodes(closed, []);
  },

  async 'a .uai file has its language, and its pointers are links'(editor) {
    const document = await editor.open('workspace.uai');
    assert.equal(document.languageId, 'uai');
    await eventually(async () => {
      const links = await editor.command('vscode.executeLinkProvider', document.uri);
      assert.deepEqual(
        links.map(({ target }) => target.path),
        ['dome', 'mirror'].map((name) => editor.uri(name).path),
      );
    });
  },

  async 'a pointer goes stale when its file moves, and the fix follows it'(editor) {
    const document = await editor.open('dome/AGENTS.md');
    await editor.vscode.workspace.fs.rename(
      editor.uri('dome/.uai/context.uai'),
      editor.uri('dome/.uai/now/context.uai'),
    );
    const [stale] = await editor.expectCodes(document, ['memory/stale-pointer']);
    await applyQuickFix(editor, document, stale, 'Point to .uai/now/context.uai');
    await editor.expectCodes(document, []);
  },

  async 'a missing pointer is added'(editor) {
    const document = await editor.open('mirror/AGENTS.md');
    const [missing] = await editor.expectCodes(document, ['memory/missing-pointer']);
    await applyQuickFix(editor, document, missing, 'Add a pointer to ../workspace.uai');
    await editor.expectCodes(document, []);
  },

  async 'a credential is found as it is typed'(editor) {
    const document = await editor.open('mirror/.uai/context.uai');
    await editor.replace(document, 'Context', ['ghp', 'k3Vq9ZxT1mB7cR5nW2yH8dL4sF6gJ0aPeU1i'].join('_'));
    await editor.expectCodes(document, ['memory/blocked-content']);
    await editor.closeAll();
  },
};
