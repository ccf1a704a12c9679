import assert from 'node:assert/strict';
import fs from 'node:fs';
import { BUOY, CONFIG, fence } from '../buoys.js';
import { eventually } from '../harness/eventually.js';

const MESSAGE = JSON.parse(
  fs.readFileSync(new URL('../../../examples/messages/request.json', import.meta.url), 'utf8'),
);

export const workspace = {
  from: null,
  files: {
    'site/specimen.json': { ...CONFIG, examples: [{ files: 'fleet/*.toml', schema: 'buoy' }] },
    'site/model/buoy.json': BUOY,
    'site/guide/shown.md': `<!-- specimen:example schema=buoy -->\n${fence('--8<-- "samples/shown.json"')}`,
    'site/samples/shown.json': { mark: 'A', colour: 'red' },
    'site/samples/buoy.toml': '#:schema ../model/buoy.json\nmark = "A"\ncolour = "red"\n',
    'day.jsonl': ['first', 'second'].map((id) => `${JSON.stringify({ ...MESSAGE, message_id: id })}\n`).join(''),
  },
};

export const tests = {
  async 'a TOML file alone starts the server, and is checked as it is typed in'(editor) {
    const file = await editor.open('site/samples/buoy.toml');
    await editor.client();
    await editor.replace(file, 'red', 'rde');
    await editor.expectCodes(file, ['example/invalid']);
  },

  async 'a file that a rule selects is checked once it appears'(editor) {
    await editor.open('site/samples/buoy.toml');
    editor.write('site/fleet/night.toml', 'mark = "C"\n');
    await editor.expectCodes({ uri: editor.uri('site/fleet/night.toml') }, ['example/missing-required']);
  },

  async 'a log of messages starts the server, and each line is checked as it is typed in'(editor) {
    await editor.closeAll();
    await (await editor.server()).stop();
    const log = await editor.open('day.jsonl');
    await editor.client();
    await editor.replace(log, '"second"', '2');
    await eventually(() => {
      const errors = editor.diagnostics(log).filter(({ severity }) => severity <= 1);
      assert.ok(errors.some(({ range }) => log.getText(range) === '2'));
    });
  },

  async 'a file that a page includes is checked again when it changes on disk'(editor) {
    await editor.open('site/guide/shown.md');
    editor.write('site/samples/shown.json', { mark: 'A', colour: 'rde' });
    await editor.expectCodes({ uri: editor.uri('site/samples/shown.json') }, ['example/invalid']);
  },
};
