#!/usr/bin/env node
import { resolve } from '../base/paths';
import { nodeHost } from '../node/host';
import type { Terminal } from './command';
import { print, warn, watchOutput } from './output';
import { run } from './run';

const terminal: Terminal = {
  host: nodeHost(resolve(__dirname, '../schemas')),
  workingFolder: resolve(process.cwd()),
  colour: process.stdout.isTTY === true && !process.env.NO_COLOR,
  print,
  warn,
  readInput: async () => (await import('node:stream/consumers')).buffer(process.stdin),
};

watchOutput();
void run(process.argv.slice(2), terminal).then((code) => (process.exitCode = code));
