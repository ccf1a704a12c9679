import assert from 'node:assert';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkProject } from '../lib/built-command.js';
import { startLanguageServer } from '../lib/lsp-client.js';

const STRING_MEMBER = /^(\s*"\w+":) ".*",$/;
const errorsOn = (line, diagnostics) =>
  diagnostics.filter(({ severity, range }) => severity === 1 && range.start.line === line);

/** Where to type: in the longest page, the last field of a passing example that takes any string, and no number. */
export async function subjectIn(folder) {
  const passing = checkProject(folder).examples.filter(({ status }) => status === 'passed');
  const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8');
  const [file] = [...new Set(passing.map((example) => example.file))].sort((a, b) => read(b).length - read(a).length);
  if (!file) throw new Error(`no example passes in ${folder}; "specimen init" sets a project up`);
  const lines = read(file).split('\n');
  const server = await startLanguageServer(folder);
  await server.open(file, read(file));
  try {
    for (const example of passing.filter((each) => each.file === file).reverse()) {
      for (let line = example.line; line < example.endLine; line++) {
        const [, key] = STRING_MEMBER.exec(lines[line]) ?? [];
        if (!key) continue;
        const errorWith = async (value) => {
          await server.change(file, { text: lines.with(line, `${key} ${value},`).join('\n') });
          return errorsOn(line, await server.diagnostics(file))[0];
        };
        const uri = (await errorWith('1'))?.relatedInformation?.[0].location.uri;
        if (!uri || (await errorWith('"a"'))) continue;
        const schema = path.relative(folder, fileURLToPath(uri));
        return { folder, file, lines, line, key, fence: example.line - 1, schema, schemaText: read(schema) };
      }
    }
  } finally {
    server.stop();
  }
  throw new Error(`no example in ${file} has a string to edit`);
}

/** Makes the subject's field wrong on an even turn and right on an odd one, and waits to be told so. */
export async function type(server, { file, line, key }, turn) {
  const range = { start: { line, character: key.length }, end: { line, character: 1000 } };
  await server.change(file, { range, text: turn % 2 ? ` "a${turn}",` : ` ${turn},` });
  assert.equal(errorsOn(line, await server.diagnostics(file)).length, turn % 2 ? 0 : 1);
}
