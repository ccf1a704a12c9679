import assert from 'node:assert/strict';
import fs from 'node:fs';
import { eventually } from '../harness/eventually.js';
import { SOUND_PAGE } from '../pages.js';

export const workspace = { files: { 'docs/sound.md': SOUND_PAGE } };

export const tests = {
  async 'a $ref is a link to its file'(editor) {
    const schema = await editor.open('schemas/observation.json');
    await editor.client();
    const { start } = editor.rangeOf(schema, 'types/exposure.json');
    await eventually(async () => {
      const links = await editor.command('vscode.executeLinkProvider', schema.uri);
      const link = links.find(({ range }) => range.contains(start));
      assert.equal(link?.target.fsPath, editor.uri('schemas/types/exposure.json').fsPath);
    });
  },

  async 'moving a schema updates its references, the docs and its scaffold'(editor) {
    const page = await editor.open('docs/sound.md');
    await editor.client();
    const move = new editor.vscode.WorkspaceEdit();
    move.renameFile(editor.uri('schemas/observation.json'), editor.uri('schemas/night/booking.json'));
    assert.ok(await editor.vscode.workspace.applyEdit(move));
    await eventually(() => assert.match(page.getText(), /schema=night\/booking/));
    assert.match((await editor.open('schemas/night/booking.json')).getText(), /"\.\.\/types\/exposure\.json"/);
    assert.match((await editor.open('schemas/calibration.json')).getText(), /"night\/booking\.json"/);
    await eventually(() => assert.ok(fs.existsSync(editor.uri('scaffolds/night_booking_response.json').fsPath)));
    await editor.replace(page, '"queued"', '"queeued"');
    await editor.expectCodes(page, ['example/invalid']);
  },
};
