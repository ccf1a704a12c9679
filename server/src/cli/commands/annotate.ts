import { messageOf } from '../../base/errors';
import { relative } from '../../base/paths';
import { isPinnable, pinGuesses } from '../../examples/infer/pin';
import { pathsToCheck } from '../../node/run/coverage';
import { rewriteFile } from '../../node/write-file';
import { createWorkspace } from '../../specimen';
import { Document } from '../../text/document';
import { encode } from '../../text/encoding';
import { applyEdits } from '../../text/span';
import { count } from '../../text/wording';
import { fileSite } from '../../workspace/sites';
import { existingPath, EXIT, parseOptions, UsageError, type Command, type ExitCode, type Terminal } from '../command';
import { inert } from '../report/text';

export const command: Command = {
  help: `specimen annotate [paths...] [--dry-run]

Writes an annotation above each block whose schema is inferred with confidence, unless that would change how the page
renders or add a finding. It lists the blocks that it leaves, each with the reason. With no paths, it takes the project's docs.

  --dry-run   list the annotations, and write nothing

Exit 0: done. 2: wrong usage, no project with schemas, or a page that could not be read or written.`,
  run: annotate,
};

async function annotate(args: string[], terminal: Terminal): Promise<ExitCode> {
  const { values, positionals } = parseOptions(args, { 'dry-run': { type: 'boolean' } });
  const { host, workingFolder } = terminal;
  const workspace = createWorkspace(host, { workingFolder });
  const named = positionals.map((given) => existingPath(terminal, given));
  const pages = pathsToCheck(workspace, { workingFolder, named, roots: named }).filter((path) =>
    isPinnable(workspace, path, named.length > 0),
  );
  if (pages.length === 0)
    throw new UsageError('there is no page here of a project that has schemas; "specimen init" sets one up');
  const [pinned, left, faults]: [string[], string[], string[]] = [[], [], []];
  for (const [i, path] of pages.entries()) {
    const name = relative(workingFolder, path);
    terminal.progress?.(`Annotating ${i + 1} of ${pages.length}: ${name}`);
    try {
      const document = workspace.files.read(path);
      if (!(document instanceof Document)) throw new Error(document.cause);
      const pinning = await pinGuesses(fileSite(workspace, document));
      const edits = pinning.pinned.map(({ edit }) => edit);
      if (!values['dry-run'] && document.encoding && edits.length > 0)
        await rewriteFile(path, encode(applyEdits(document.text, edits), document.encoding));
      // Each annotation that is written moves what follows it down a line.
      const placeOf = (start: number): string => {
        const above = values['dry-run'] ? 0 : edits.filter((edit) => edit.start < start).length;
        return `${name}:${document.positionAt(start).line + 1 + above}`;
      };
      for (const { edit, attributes } of pinning.pinned) pinned.push(`${placeOf(edit.start)}  ${attributes}`);
      for (const { start, reason } of pinning.left) left.push(`${placeOf(start)}  ${reason}`);
    } catch (error) {
      faults.push(`specimen: ${name} is left as it was: ${messageOf(error)}`);
    }
  }
  terminal.progress?.();
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [title, ...lines.map((line) => `  ${inert(line)}`), ''] : [];
  const verb = values['dry-run'] ? 'Would annotate' : 'Annotated';
  const lines = [...section(`${verb}:`, pinned), ...section('Left:', left)];
  terminal.print([...lines, `${verb} ${count(pinned.length, 'block')}, leaving ${left.length}\n`].join('\n'));
  if (faults.length > 0) terminal.warn(...faults);
  return faults.length > 0 ? EXIT.usage : EXIT.ok;
}
