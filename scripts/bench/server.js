import assert from 'node:assert';
import { spawnSync } from 'node:child_process';
import markdownIt from 'markdown-it';
import { env } from '../lib/built-command.js';
import { startLanguageServer } from '../lib/lsp-client.js';
import { type } from './subject.js';
import { median, quantile, report, timed } from './timing.js';

const STARTS = 5;
const WARM_UP = 20;
const SAMPLES = 100;

export async function benchServer(subject) {
  await benchStart(subject);
  const { folder, file, lines, line, key, fence } = subject;
  const text = lines.join('\n');
  const server = await startLanguageServer(folder);
  await server.open(file, text);
  const markdown = markdownIt({ html: true });
  const measure = async (label, work) => {
    const [times, parses] = [[], []];
    for (let i = 0; i < WARM_UP + SAMPLES; i++) {
      times.push(await timed(() => work(i)));
      parses.push(await timed(() => markdown.parse(text, {})));
    }
    const yardstick = `one parse of ${lines.length} lines`;
    report(`${label}, p95`, quantile(times.slice(WARM_UP), 0.95), yardstick, median(parses.slice(WARM_UP)));
  };
  const position = { line, character: key.indexOf('"') + 1 };
  await measure('keystroke to diagnostics', (turn) => type(server, subject, turn));
  await measure('hover', async () => assert.ok(await server.ask('hover', file, { position })));
  await measure('completion', async () => assert.ok((await server.ask('completion', file, { position })).length));

  const above = lines.findLastIndex((each, i) => i < fence && each.trim());
  if (lines[above]?.includes(':example')) await server.change(file, { text: lines.with(above, '').join('\n') });
  const range = { start: { line: fence, character: 0 }, end: { line: fence, character: 1000 } };
  await measure('inference', async () =>
    assert.match((await server.ask('codeAction', file, { range, context: { diagnostics: [] } }))[0].title, /^Annotate/),
  );
  server.stop();
}

async function benchStart({ folder, file, lines }) {
  const [starts, bareStarts] = [[], []];
  for (let round = 0; round < STARTS; round++) {
    let fresh;
    bareStarts.push(await timed(() => spawnSync(process.execPath, ['-e', '0'], { env })));
    starts.push(
      await timed(async () => {
        fresh = await startLanguageServer(folder);
        await fresh.open(file, lines.join('\n'));
        await fresh.diagnostics(file);
      }),
    );
    fresh.stop();
  }
  report('first diagnostics', median(starts), 'starting Node', median(bareStarts));
}
