import { resolve as resolveOnThisSystem } from 'node:path';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf } from '../base/errors';
import type { Host } from '../base/host';
import { resolve } from '../base/paths';
import { remember } from '../base/remember';
import { Spellings } from '../base/spelling';
import type { Document } from '../text/document';
import { quote } from '../text/wording';
import { parseClock, type ClockSetting } from '../workspace/clock';
import { documentOf, type Files, type Unreadable } from '../workspace/files';

/** What a command is handed in place of `process`. */
export interface Terminal {
  host: Host;
  workingFolder: string;
  colour: boolean;
  print(text: string): void;
  /** Writes lines to standard error, as text that cannot steer the terminal. */
  warn(...lines: string[]): void;
  /** Shows how far a long run has come, if a person is watching. With no text, clears that. */
  progress?: (text?: string) => void;
  readInput(): Promise<Uint8Array>;
}

export const EXIT = { ok: 0, errors: 1, usage: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

export interface Command {
  /** Printed by `--help`: the synopsis, a blank line, then what it does and its options. */
  help: string;
  run(args: string[], terminal: Terminal): ExitCode | Promise<ExitCode>;
}

/** Ends the command with its message and exit code 2. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

export function parseOptions<T extends Options>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/\. To specify.*/s, ''));
  }
}

/** Unlike a path in a file, an argument may name any drive or share. */
export function argumentPath({ workingFolder }: Terminal, given: string): string {
  return resolve(resolveOnThisSystem(workingFolder, given));
}

const spellings = new WeakMap<Host, Spellings>();

/** In the disk's own case, as a project knows its files by that. */
export function existingPath(terminal: Terminal, given: string, kind?: 'file' | 'folder'): string {
  const { host, workingFolder } = terminal;
  const path = argumentPath(terminal, given);
  const found = host.files.stat(path)?.kind;
  if (!found) throw new UsageError(`${quote(given)} does not exist`);
  if (kind && found !== kind) throw new UsageError(`${quote(given)} is not a ${kind}`);
  return remember(spellings, host, () => new Spellings(host.files)).of(path, workingFolder);
}

export function clockOption(given: string | undefined): ClockSetting | undefined {
  const clock = given === undefined ? undefined : parseClock(given);
  if (given === undefined || clock !== undefined) return clock;
  throw new UsageError(`--now must be an ISO date-time, such as 2026-01-15T09:30:00Z, or off; not ${quote(given)}`);
}

export function lineOption(given: string | undefined): number | undefined {
  if (given === undefined) return undefined;
  if (/^[1-9]\d*$/.test(given)) return Number(given);
  throw new UsageError(`--line must be a line number, not ${quote(given)}`);
}

/** The named file, or standard input for `-`. */
export async function readInput(terminal: Terminal, files: Files, given: string): Promise<Document | Unreadable> {
  if (given !== '-') return files.read(existingPath(terminal, given, 'file'));
  return documentOf(resolve(terminal.workingFolder, 'stdin'), await terminal.readInput());
}
