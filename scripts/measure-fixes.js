// Usage: npm run measure:fixes -- PROJECT
// Applies every quick fix for every finding in a project's pages, one at a time, and checks the page again.
import fs from 'node:fs';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { checkProject } from './lib/built-command.js';
import { startLanguageServer } from './lib/lsp-client.js';

const [project] = process.argv.slice(2);
if (!project) throw new Error('name the folder of a project');

const server = await startLanguageServer(project);
const errorsIn = (diagnostics) => diagnostics.filter(({ severity }) => severity === 1).length;
const tally = { findings: 0, 'with a fix': 0, 'fixes applied': 0, 'left their finding or added an error': 0 };

for (const file of new Set(checkProject(project).diagnostics.map((diagnostic) => diagnostic.file))) {
  const text = fs.readFileSync(path.join(project, file), 'utf8');
  await server.open(file, text);
  const before = await server.diagnostics(file);
  for (const diagnostic of before) {
    const { range, message, severity } = diagnostic;
    const isAlike = (other) => other.message === message;
    const offered = await server.ask('codeAction', file, {
      range,
      context: { diagnostics: [diagnostic], only: ['quickfix'] },
    });
    const fixes = offered.filter(({ diagnostics }) => diagnostics?.some(isAlike));
    tally.findings++;
    tally['with a fix'] += fixes.length > 0;
    for (const { title, edit } of fixes) {
      await server.change(file, {
        text: TextDocument.applyEdits(TextDocument.create('', '', 0, text), Object.values(edit.changes).flat()),
      });
      const after = await server.diagnostics(file);
      await server.change(file, { text });
      tally['fixes applied']++;
      if (
        after.filter(isAlike).length < before.filter(isAlike).length &&
        errorsIn(after) <= errorsIn(before) - (severity === 1)
      )
        continue;
      tally['left their finding or added an error']++;
      console.log(`${file}:${range.start.line + 1} ${message}\n    ${title}`);
    }
  }
  await server.close(file);
}
server.stop();
for (const [label, number] of Object.entries(tally)) console.log(`${label}: ${number}`);
process.exitCode = tally['left their finding or added an error'] > 0 ? 1 : 0;
