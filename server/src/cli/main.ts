#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { resolve } from 'pathe';
import { nodeHost } from '../node/host';
import { run } from './run';

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

process.exitCode = await run(process.argv.slice(2), {
  host: nodeHost(fileURLToPath(new URL('../schemas', import.meta.url))),
  workingFolder: resolve(process.cwd()),
  colour: process.stdout.isTTY === true && !process.env.NO_COLOR,
  print: (text) => void process.stdout.write(text),
  warn: (text) => void process.stderr.write(text),
  readInput: async () => (await import('node:stream/consumers')).buffer(process.stdin),
});
