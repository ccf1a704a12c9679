import { resolve } from '../base/paths';
import { Spellings } from '../base/spelling';
import { nodeFiles, nodeHost } from '../node/host';
import type { Terminal } from './command';
import { print, warn, watchOutput } from './output';
import { progressLine } from './progress';
import { run } from './run';

const folder = resolve(process.cwd());

const terminal: Terminal = {
  host: nodeHost(resolve(__dirname, '../schemas')),
  // Elsewhere `cd DOCS` works, and the folder is then known by a name that no project has.
  workingFolder: process.platform === 'linux' ? folder : new Spellings(nodeFiles).of(folder, '/'),
  colour: process.stdout.isTTY === true && !process.env.NO_COLOR,
  print,
  warn,
  progress: process.stderr.isTTY ? progressLine() : undefined,
  readInput: async () => (await import('node:stream/consumers')).buffer(process.stdin),
};

watchOutput();
// Once nothing is left to do, taking the heap apart would only keep the user waiting.
process.once('beforeExit', () => process.exit());
void run(process.argv.slice(2), terminal).then((code) => (process.exitCode = code));
