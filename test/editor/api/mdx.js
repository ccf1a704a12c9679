import assert from 'node:assert/strict';
import { MISSPELT_PAGE } from '../pages.js';

const PAGE = MISSPELT_PAGE.replace(/<!-- \S+ (.*) -->/, '{/* specimen:example $1 */}');

export const workspace = {
  files: { 'docs/plain.mdx': PAGE, 'docs/claimed.mdx': PAGE },
  settings: { 'files.associations': { 'claimed.mdx': 'javascriptreact' } },
};

export const tests = {
  async 'an MDX page is checked with no other extension'(editor) {
    const page = await editor.open('docs/plain.mdx');
    assert.equal(page.languageId, 'mdx');
    await editor.expectCodes(page, ['example/invalid']);
  },

  async 'an MDX page is checked as it is typed, whatever language it is given'(editor) {
    const page = await editor.open('docs/claimed.mdx');
    assert.equal(page.languageId, 'javascriptreact');
    await editor.expectCodes(page, ['example/invalid']);
    const edit = new editor.vscode.WorkspaceEdit();
    edit.replace(page.uri, editor.rangeOf(page, 'queeued'), 'queued');
    await editor.vscode.workspace.applyEdit(edit);
    await editor.expectCodes(page, []);
  },
};
