import assert from 'node:assert';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import markdownIt from 'markdown-it';
import { checkProject, env } from '../lib/built-command.js';
import { startLanguageServer } from '../lib/lsp-client.js';
import { quantile, report, timed } from './timing.js';

const WARM_UP = 20;
const SAMPLES = 100;
const EDITS = 5000;
const EDITS_PER_SCHEMA_EDIT = 20;
const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

/** The longest page, and in it the last `"id"` of a passing example that a number in its place makes fail. */
async function subjectIn(folder) {
  const passing = checkProject(folder).examples.filter(({ status }) => status === 'passed');
  const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8');
  const [file] = [...new Set(passing.map((example) => example.file))].sort((a, b) => read(b).length - read(a).length);
  const lines = read(file).split('\n');
  const server = await startLanguageServer(folder);
  try {
    for (const example of passing.filter((each) => each.file === file).reverse()) {
      const line = lines.findIndex(
        (text, i) => i >= example.line && i < example.endLine && /^\s*"id": ".*",$/.test(text),
      );
      await server.open(file, lines.with(line, '"id": 1,').join('\n'));
      const [error] = (await server.diagnostics(file)).filter(({ severity }) => severity === 1);
      const schema = error?.range.start.line === line && error.relatedInformation?.[0].location.uri;
      if (schema)
        return {
          file,
          lines,
          line,
          fence: example.line - 1,
          schema: path.relative(folder, decodeURIComponent(new URL(schema).pathname)),
        };
    }
  } finally {
    server.stop();
  }
  throw new Error(`no example in ${file} has an "id" to edit`);
}

export async function benchServer(folder) {
  const { file, lines, line, fence, schema } = await subjectIn(folder);
  const text = lines.join('\n');
  const starts = [];
  const bareStarts = [];
  for (let round = 0; round < 5; round++) {
    let fresh;
    bareStarts.push(await timed(() => spawnSync(process.execPath, ['-e', '0'], { env })));
    starts.push(
      await timed(async () => {
        fresh = await startLanguageServer(folder);
        await fresh.open(file, text);
        await fresh.diagnostics(file);
      }),
    );
    fresh.stop();
  }
  report('first diagnostics', quantile(starts, 0.5), 'starting Node', quantile(bareStarts, 0.5));

  const server = await startLanguageServer(folder, {
    nodeArgs: ['--expose-gc', '--import', new URL('memory-probe.js', import.meta.url).href],
  });
  await server.open(file, text);
  const markdown = markdownIt({ html: true });
  const measure = async (label, work) => {
    const [times, parses] = [[], []];
    for (let i = 0; i < WARM_UP + SAMPLES; i++) {
      times.push(await timed(() => work(i)));
      parses.push(await timed(() => markdown.parse(text, {})));
    }
    report(
      `${label}, p95`,
      quantile(times.slice(WARM_UP), 0.95),
      `one parse of ${lines.length} lines`,
      quantile(parses.slice(WARM_UP), 0.5),
    );
  };
  const position = { line, character: lines[line].indexOf('"') + 1 };
  const type = async (i) => {
    const range = { start: { line, character: position.character + 4 }, end: { line, character: 1000 } };
    await server.change(file, { range, text: i % 2 ? ` "a${i}",` : ` ${i},` });
    assert.equal(
      (await server.diagnostics(file)).some(({ severity }) => severity === 1),
      i % 2 === 0,
    );
  };
  await measure('keystroke to diagnostics', type);
  await measure('hover', async () => assert.ok(await server.ask('hover', file, { position })));
  await measure('completion', async () => assert.ok((await server.ask('completion', file, { position })).length));
  await server.change(file, {
    text: lines
      .with(
        lines.findLastIndex((each, i) => i < fence && each.trim()),
        '',
      )
      .join('\n'),
  });
  const range = { start: { line: fence, character: 0 }, end: { line: fence, character: 1000 } };
  await measure('inference', async () =>
    assert.match((await server.ask('codeAction', file, { range, context: { diagnostics: [] } }))[0].title, /^Annotate/),
  );

  await server.change(file, { text });
  const schemaText = fs.readFileSync(path.join(folder, schema), 'utf8');
  await server.open(schema, schemaText);
  const heldAfter = async (edits) => {
    for (let i = 0; i < edits; i++) {
      if (i % EDITS_PER_SCHEMA_EDIT === 0)
        await server.change(schema, { text: schemaText.replace('{', `{"$comment":"${i}",`) });
      await type(i);
    }
    // Gives the background check its turn, so that both readings find it finished.
    await new Promise((resolve) => setTimeout(resolve, 3000));
    server.child.send('measure');
    return (await once(server.child, 'message'))[0];
  };
  const [before, after] = [await heldAfter(EDITS / 10), await heldAfter(EDITS)];
  server.stop();
  console.log(
    `${`heap after ${EDITS} edits`.padEnd(30)}${megabytes(after.heap).padStart(11)}  ${(after.heap / before.heap).toFixed(2).padStart(6)} x the heap before (${megabytes(before.heap)})`,
  );
  console.log(`${'peak resident memory'.padEnd(30)}${megabytes(after.peak).padStart(11)}`);
}
