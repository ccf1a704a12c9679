import assert from 'node:assert/strict';
import { BUOY, CONFIG, fence } from '../buoys.js';

export const workspace = {
  from: null,
  files: {
    'site/specimen.json': { ...CONFIG, examples: [{ files: 'logs/*.jsonl', schema: 'buoy' }] },
    'site/model/buoy.json': BUOY,
    'site/guide/shown.md': `<!-- specimen:example schema=buoy -->\n${fence('--8<-- "samples/shown.json"')}`,
    'site/samples/shown.json': { mark: 'A', colour: 'red' },
    'site/samples/buoy.toml': '#:schema ../model/buoy.json\nmark = "A"\ncolour = "red"\n',
    'site/logs/day.jsonl': '{ "mark": "A", "colour": "red" }\n{ "mark": "B", "colour": "green" }\n',
  },
};

export const tests = {
  async 'a TOML file alone starts the server, and is checked as it is typed in'(editor) {
    const file = await editor.open('site/samples/buoy.toml');
    await editor.client();
    await editor.replace(file, 'red', 'rde');
    await editor.expectCodes(file, ['example/invalid']);
  },

  async 'a rule has each line of a log checked, on disk and as it is typed in'(editor) {
    const file = await editor.open('site/logs/day.jsonl');
    await editor.replace(file, 'green', 'gren');
    const [{ range }] = await editor.expectCodes(file, ['example/invalid']);
    assert.equal(range.start.line, 1);
    editor.write('site/logs/night.jsonl', '{ "mark": "C" }\n');
    await editor.expectCodes({ uri: editor.uri('site/logs/night.jsonl') }, ['example/missing-required']);
  },

  async 'a file that a page includes is checked again when it changes on disk'(editor) {
    await editor.open('site/guide/shown.md');
    editor.write('site/samples/shown.json', { mark: 'A', colour: 'rde' });
    await editor.expectCodes({ uri: editor.uri('site/samples/shown.json') }, ['example/invalid']);
  },
};
