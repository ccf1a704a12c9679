import assert from 'node:assert';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PULLING } from '../lib/lsp-client.js';
import { backgroundCheck, reportPeak } from './memory.js';
import { startProbedServer } from './probed-server.js';
import { report, timed } from './timing.js';

const PAGE = 'beside/docs/page.md';
const TEXT = '<!-- specimen:example schema=parcel -->\n```json\n{ "weight": 1 }\n```\n';

/** Sets up a copy of a repository from the editor and checks all of it, hovering all the while in a project beside it. */
export async function benchSurvey(repository) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'specimen-bench-')));
  try {
    const filter = (name) => !/^(\.git|node_modules|specimen\.json)$/.test(path.basename(name));
    fs.cpSync(repository, path.join(folder, 'surveyed'), { recursive: true, filter });
    const parcel = JSON.stringify({ properties: { weight: { type: 'integer' } } });
    const beside = { 'beside/specimen.json': '{}', 'beside/schemas/parcel.json': parcel, [PAGE]: TEXT };
    for (const [name, text] of Object.entries(beside)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    await survey(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

async function survey(folder) {
  const capabilities = { ...PULLING, window: { workDoneProgress: true } };
  const server = await startProbedServer(folder, { capabilities, folders: ['surveyed', 'beside'] });
  try {
    await server.open(PAGE, TEXT);
    const hover = async () =>
      assert.match(
        (await server.ask('hover', PAGE, { position: { line: 2, character: 4 } })).contents.value,
        /integer/,
      );
    await hover();
    await server.probe('hold');
    let [isSetUp, hovers] = [false, 0];
    const setUp = server.connection.sendRequest('specimen/init', { uri: server.uri('surveyed') });
    const whole = timed(async () => assert.equal((await setUp.finally(() => (isSetUp = true))).refused, undefined));
    for (await hover(); !isSetUp; await hover()) hovers++;
    report(`longest hold (${hovers} hovers answered)`, await server.probe('hold'), 'the survey', await whole);
    await backgroundCheck(server, Infinity);
    reportPeak((await server.probe('memory')).peak);
  } finally {
    server.stop();
  }
}
