// Usage: npm run measure:inference -- PROJECT [--misses]
// Removes each passing example's annotation in turn, and takes the first quick fix that the server then offers.
import fs from 'node:fs';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { checkProject } from './lib/built-command.js';
import { startLanguageServer } from './lib/lsp-client.js';

const [project, flag] = process.argv.slice(2);
if (!project) throw new Error('name the folder of a project whose examples are annotated');

const examples = checkProject(project).examples.filter(({ status }) => status === 'passed');
const server = await startLanguageServer(project);
const schemaIn = (text) => /schema=(\S+)/.exec(text)?.[1];
const tally = { examples: 0, 'first offer passes': 0, "first offer names the author's schema": 0 };

for (const { file, line, endLine } of examples) {
  const lines = fs.readFileSync(path.join(project, file), 'utf8').split('\n');
  const at = lines.findLastIndex((text, i) => i < line - 1 && text.trim());
  if (!lines[at]?.includes('ucp:example')) continue;
  const text = lines.toSpliced(at, 1).join('\n');
  await server.open(file, text);
  const missing = (await server.diagnostics(file)).find(
    ({ code, range }) => code === 'annotation/missing' && range.start.line === line - 2,
  );
  const [first] = missing
    ? await server.ask('codeAction', file, {
        range: missing.range,
        context: { diagnostics: [missing], only: ['quickfix'] },
      })
    : [];
  const edits = Object.values(first?.edit.changes ?? {}).flat();
  await server.change(file, { text: TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits) });
  const isErrorHere = ({ severity, range }) => severity === 1 && range.start.line >= at && range.start.line < endLine;
  const offered = schemaIn(edits[0]?.newText ?? '');
  const passes = offered !== undefined && !(await server.diagnostics(file)).some(isErrorHere);
  const agrees = offered === schemaIn(lines[at]);
  await server.close(file);
  tally.examples++;
  tally['first offer passes'] += passes;
  tally["first offer names the author's schema"] += agrees;
  if (flag === '--misses' && !(passes && agrees))
    console.log(`${file}:${line} ${lines[at].trim()}\n    ${first?.title}`);
}
server.stop();
for (const [label, number] of Object.entries(tally))
  console.log(`${label}: ${number} (${((100 * number) / tally.examples).toFixed(1)}%)`);
