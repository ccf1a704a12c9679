#!/usr/bin/env node
import { resolve } from 'pathe';
import { nodeHost } from '../node/host';
import { printable } from '../text/escape';
import type { Terminal } from './command';
import { run } from './run';

const terminal: Terminal = {
  host: nodeHost(resolve(__dirname, '../schemas')),
  workingFolder: resolve(process.cwd()),
  colour: process.stdout.isTTY === true && !process.env.NO_COLOR,
  print: (text) => void process.stdout.write(text),
  warn: (...lines) => void process.stderr.write(lines.map((line) => `${printable(line)}\n`).join('')),
  readInput: async () => (await import('node:stream/consumers')).buffer(process.stdin),
};

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

void run(process.argv.slice(2), terminal).then((code) => (process.exitCode = code));
