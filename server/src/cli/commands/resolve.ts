import { accept, addressOf, idInSignal, ResolveError, wantedId } from '../../formats/manifest/resolve';
import { fetchManifest } from '../../node/fetch-manifest';
import { createWorkspace } from '../../specimen';
import { Document } from '../../text/document';
import { quote } from '../../text/wording';
import type { Workspace } from '../../workspace/workspace';
import {
  clockOption,
  EXIT,
  parseOptions,
  readInput,
  UsageError,
  type Command,
  type ExitCode,
  type Terminal,
} from '../command';

const OPTIONS = {
  resolver: { type: 'string' },
  signal: { type: 'string' },
  strict: { type: 'boolean' },
  now: { type: 'string' },
} as const;

export const command: Command = {
  help: `specimen resolve UMID --resolver URL [options]

Fetches <resolver>/<UMID>, checks that it is that manifest, valid and fresh, and prints it. No copy is kept.

  --resolver URL    where to fetch from; there is no default
  --signal FILE|-   in place of UMID, a change signal: JSON with "displayId" and "manifestId"
  --strict          also refuse a manifest that has warnings, or no verified signature
  --now ISO|off     the time to check expiry against

Exit 0: printed. 1: not fetched, or refused. 2: wrong usage.`,
  run: resolve,
};

async function resolve(args: string[], terminal: Terminal): Promise<ExitCode> {
  const { values, positionals } = parseOptions(args, OPTIONS);
  if (positionals.length + Number(values.signal !== undefined) !== 1)
    throw new UsageError('name one UMID, or a change signal with --signal FILE');
  if (!values.resolver) throw new UsageError('name the resolver with --resolver URL; there is no default');
  const workspace = createWorkspace(terminal.host, { now: clockOption(values.now) });
  const id = wantedId(positionals[0] ?? idInSignal(await signalText(workspace, terminal, values.signal ?? '')));
  const address = addressOf(values.resolver, id);
  try {
    const { text, summary, isVerified, warnings } = accept(workspace, id, await fetchManifest(address));
    if (values.strict && (!isVerified || warnings.length > 0))
      throw new ResolveError('refused (--strict)', warnings[0] ?? summary);
    terminal.print(text);
    terminal.warn(`Resolved ${quote(id)}: ${summary}`);
    for (const warning of warnings) terminal.warn(`warning: ${warning}`);
    return EXIT.ok;
  } catch (error) {
    if (!(error instanceof ResolveError)) throw error;
    terminal.warn(`specimen: ${[quote(id), error.message, error.detail].filter(Boolean).join(': ')}`);
    return EXIT.errors;
  }
}

async function signalText(workspace: Workspace, terminal: Terminal, given: string): Promise<string> {
  const read = await readInput(terminal, workspace.files, given);
  if (read instanceof Document) return read.text;
  throw new UsageError(`${quote(given)} is no use as a change signal: ${read.cause}`);
}
