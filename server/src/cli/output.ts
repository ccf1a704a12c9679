import fs from 'node:fs';
import { messageOf } from '../base/errors';
import { printable } from '../text/escape';
import { EXIT } from './command';

let hasFailed = false;

/** Writes to standard output. If that cannot be done whole, the process says so and ends with exit code 2. */
export function print(text: string): void {
  if (hasFailed) return;
  try {
    // Node's own stream takes a short write to a file for a whole one.
    if (fs.fstatSync(process.stdout.fd).isFile()) fs.writeFileSync(process.stdout.fd, text);
    else process.stdout.write(text);
  } catch (error) {
    fail(error as Error);
  }
}

export function warn(...lines: string[]): void {
  if (!hasFailed) process.stderr.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function watchOutput(): void {
  process.stdout.on('error', fail);
  // There is nowhere left to say so, and the result on standard output still stands.
  process.stderr.on('error', () => undefined);
}

function fail(error: NodeJS.ErrnoException): void {
  // A reader that has seen enough, such as `head`, is no fault.
  if (error.code === 'EPIPE' || error.code === 'EOF' || hasFailed) return;
  warn(`specimen: the output could not be written whole: ${messageOf(error)}`);
  hasFailed = true;
  process.once('exit', () => (process.exitCode = EXIT.usage));
}
