import assert from 'node:assert';
import fs from 'node:fs';
import path from 'node:path';
import { checkProject } from '../lib/built-command.js';
import { startLanguageServer } from '../lib/lsp-client.js';
import { generateProject } from './generate.js';
import { median, report, timed } from './timing.js';

const ROUNDS = 3;
const SCHEMA = 'schemas/types/type_4.json';
const FIELD = '"label_4"';

/** Renames a field from its schema, as the first request to a new server. */
export async function benchRename() {
  const projects = [1, 10].map((copies) => generateProject({ copies }).folder);
  const [checks, once, tenfold] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    checks.push(await timed(() => checkProject(projects[0])));
    once.push(await timeRename(projects[0]));
    tenfold.push(await timeRename(projects[1]));
  }
  report('rename a field', median(once), 'a cold check', median(checks));
  report('  at ten times the size', median(tenfold), 'the line above', median(once));
}

async function timeRename(folder) {
  const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8');
  const lines = read(SCHEMA).split('\n');
  const line = lines.findIndex((text) => text.includes(`${FIELD}:`));
  const position = { line, character: lines[line].indexOf(FIELD) + 1 };
  const server = await startLanguageServer(folder);
  await server.open(SCHEMA, read(SCHEMA));
  let edit;
  const time = await timed(async () => (edit = await server.ask('rename', SCHEMA, { position, newName: 'caption' })));
  server.stop();
  const files = fs.readdirSync(folder, { recursive: true }).filter((name) => name.includes('.'));
  const uses = files.reduce((sum, file) => sum + read(file).split(FIELD).length - 1, 0);
  assert.equal(Object.values(edit.changes).flat().length, uses);
  return time;
}
