import { setTimeout } from 'node:timers/promises';
import { PULLING } from '../lib/lsp-client.js';
import { startProbedServer } from './probed-server.js';
import { type } from './subject.js';

const WARM_UP = 1000;
const EDITS = 2000;
const EDITS_PER_SCHEMA_EDIT = 40;
const EDITS_PER_LOOKUP = 10;
const MOST_RESIDENT = 200 * 2 ** 20;
/** Compiled code is on the heap too, and V8 goes on making some. */
const MOST_GROWTH = 1.1;

const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

/** Fails the run if the server outgrows its budget. Unlike a time, that does not depend on how busy the machine is. */
export async function benchMemory(subject) {
  const { folder, file, lines, line, key, schema, schemaText } = subject;
  const server = await startProbedServer(folder, { capabilities: { ...PULLING, window: { workDoneProgress: true } } });
  await server.open(file, lines.join('\n'));
  await server.open(schema, schemaText);
  const position = { line, character: key.indexOf('"') + 1 };
  const lookups = { position, range: { start: position, end: position }, context: { diagnostics: [] } };
  const memoryAfter = async (edits) => {
    for (let turn = 0; turn < edits; turn++) {
      if (turn % EDITS_PER_SCHEMA_EDIT === 0) await server.change(schema, { text: schemaText + ' '.repeat(turn + 1) });
      await type(server, subject, turn);
      if (turn % EDITS_PER_LOOKUP > 0) continue;
      for (const method of ['hover', 'completion', 'codeAction', 'codeLens']) await server.ask(method, file, lookups);
    }
    await server.change(schema, { text: schemaText });
    await server.diagnostics(file);
    await backgroundCheck(server);
    return server.probe('memory');
  };
  const [before, after] = [await memoryAfter(WARM_UP), await memoryAfter(EDITS)];
  server.stop();
  const growth = after.heap / before.heap;
  console.log(
    `${`heap after ${EDITS} edits`.padEnd(34)}${megabytes(after.heap).padStart(11)}  ${growth.toFixed(2).padStart(6)} x the heap before (${megabytes(before.heap)})`,
  );
  reportPeak(after.peak);
  if (growth > MOST_GROWTH) fail(`The server's heap may be ${MOST_GROWTH} times what it was.`);
}

export function reportPeak(peak) {
  console.log(`${'peak resident memory'.padEnd(34)}${megabytes(peak).padStart(11)}`);
  if (peak > MOST_RESIDENT) fail(`The server may take ${megabytes(MOST_RESIDENT)}.`);
}

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

/** Waits for the closed files to have been checked again, so that both readings find the same work done. */
export async function backgroundCheck({ received }, patience = 3000) {
  const [from, began] = [received.length, performance.now()];
  const has = (wanted) => received.slice(from).some(({ params }) => params?.value?.kind === wanted);
  // With hardly any closed files, no progress is shown.
  while (!has('begin') && performance.now() - began < patience) await setTimeout(50);
  const isRunning = () => received.findLast(({ method }) => method === '$/progress').params.value.kind !== 'end';
  while (has('begin') && isRunning()) await setTimeout(50);
}
