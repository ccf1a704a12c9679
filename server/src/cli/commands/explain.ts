import { explainBlock } from '../../examples/infer/explanation';
import { allFencesOf } from '../../page/all-fences';
import { blockOf } from '../../page/page';
import { readPage } from '../../page/read-page';
import { createWorkspace } from '../../specimen';
import { Document } from '../../text/document';
import { quote } from '../../text/wording';
import { fenceSite } from '../../workspace/fence-sites';
import { fileSite } from '../../workspace/sites';
import { existingPath, EXIT, parseOptions, UsageError, type Command, type ExitCode, type Terminal } from '../command';
import { inferring } from '../first-run';
import { inert } from '../report/text';

export const command: Command = {
  help: `specimen explain FILE:LINE

Says which schema "check --infer" reads the block at that line by, or why it takes none: the choice, its nearest rivals,
and the reasons for each, with their weights.

Exit 0: explained. 2: wrong usage, or no block at that line.`,
  run: explain,
};

async function explain(args: string[], terminal: Terminal): Promise<ExitCode> {
  const { positionals } = parseOptions(args, {});
  // A column is allowed, so that a finding's place can be pasted.
  const [, given, line] = /^(.+?):([1-9]\d*)(?::\d+)?:?$/.exec(positionals[0] ?? '') ?? [];
  if (given === undefined || positionals.length > 1) throw new UsageError('name one block, as in docs/cart.md:12');
  const path = existingPath(terminal, given, 'file');
  const workspace = createWorkspace(terminal.host, inferring(terminal, { workingFolder: terminal.workingFolder }));
  if (!workspace.isPage(path)) throw new UsageError(`${quote(given)} is not a Markdown or MDX page`);
  const document = workspace.files.read(path);
  if (!(document instanceof Document)) throw new UsageError(`${quote(given)} cannot be read: ${document.cause}`);

  const lineOf = (offset: number): number => document.positionAt(offset).line + 1;
  const fences = allFencesOf(readPage(document));
  const fence = fences.find((each) => lineOf(blockOf(each).start) <= Number(line) && Number(line) <= lineOf(each.end));
  if (!fence) {
    const starts = fences.map(({ start }) => lineOf(start));
    const [nearest] = starts.sort((a, b) => Math.abs(a - Number(line)) - Math.abs(b - Number(line)));
    const hint = nearest === undefined ? '' : `; the nearest starts at line ${nearest}`;
    throw new UsageError(`${quote(given)} has no block of data at line ${line}${hint}`);
  }
  const lines = await explainBlock(fenceSite(fileSite(workspace, document), fence));
  terminal.print(`${lines.map(inert).join('\n')}\n`);
  return EXIT.ok;
}
