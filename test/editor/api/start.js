import assert from 'node:assert/strict';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { UNRELATED_PAGE } from '../pages.js';

export const workspace = {
  from: null,
  files: {
    'notes.md': UNRELATED_PAGE,
    'docs/a.md': UNRELATED_PAGE,
    'data.json': { name: 'notes' },
    'ci.yaml': 'jobs: {}\n',
    'api.yaml': 'openapi: 3.1.0\n',
  },
};

/** Opens and edits unrelated files with the server stopped, which must leave it so. */
async function atRest(editor) {
  const page = await editor.open('notes.md');
  const server = await editor.server();
  await server.stop();
  for (const file of ['data.json', 'ci.yaml', 'notes.md']) await editor.open(file);
  await editor.replace(page, 'Notes', 'Notes <!-- to do -->');
  await sleep(1000);
  assert.equal(server.isStarted, false);
  return page;
}

export const tests = {
  async 'an unrelated window has no server, until a command needs one'(editor) {
    await editor.open('notes.md');
    const server = await editor.server();
    await sleep(1000);
    assert.equal(server.isStarted, false);
    await editor.command('specimen.exportEvidence');
    await editor.client();
  },

  async 'an annotation that is typed starts the server'(editor) {
    const page = await atRest(editor);
    await editor.replace(page, '```json', '<!-- ucp:example skip -->\n```json');
    await editor.expectCodes(page, ['annotation/invalid']);
  },

  async 'a project that appears on disk starts the server'(editor) {
    await atRest(editor);
    editor.write('schemas/a.json', {});
    editor.write('specimen.json', {});
    try {
      await editor.expectCodes({ uri: editor.uri('docs/a.md') }, ['annotation/missing']);
    } finally {
      fs.rmSync(editor.uri('specimen.json').fsPath);
    }
  },

  async 'an OpenAPI document starts the server'(editor) {
    await atRest(editor);
    await editor.open('api.yaml');
    await editor.client();
  },
};
