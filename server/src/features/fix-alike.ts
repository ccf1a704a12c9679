import type { Diagnostic } from '../base/finding';
import type { Document } from '../text/document';
import type { TextEdit } from '../text/span';
import { pathsWithCause, unfolded } from '../workspace/causes';
import { checkDocument } from '../workspace/check';
import type { Action, FileEdits } from '../workspace/feature-types';
import type { Pause } from '../workspace/format';
import type { Workspace } from '../workspace/workspace';
import { actionsFor } from './actions';

/** A quick fix, as a pattern for every finding that has the cause of the one that it resolves. */
export interface Pattern {
  cause: string;
  title: string;
  preferred: boolean;
}

/** None for a fix that edits another file, or leaves something to type. */
export function patternOf({ resolves, title, preferred = false, path, select, disabled }: Action): Pattern | undefined {
  return resolves?.cause && !path && !select && !disabled ? { cause: resolves.cause.id, title, preferred } : undefined;
}

export async function pathsAlike(workspace: Workspace, path: string, cause: string, pause?: Pause): Promise<string[]> {
  const project = workspace.projects.of(path);
  return project ? pathsWithCause(workspace, project, cause, pause) : [];
}

/** Makes a fixer of all the findings with one cause, which gives each file's edits and how many places they mend. */
export async function fixerOf(
  workspace: Workspace,
  path: string,
  cause: string,
  pause?: Pause,
): Promise<(pattern: Pattern) => { files: FileEdits[]; places: number }> {
  const offers = new Map<Document, Action[][]>();
  for (const each of new Set(await pathsAlike(workspace, path, cause, pause))) {
    const document = workspace.files.document(each);
    // An editor would open it as UTF-8, and lose its other characters on saving.
    if (!document || document.encoding?.name === 'windows-1252') continue;
    const { diagnostics } = await checkDocument(workspace, document, pause);
    const found: Action[][] = [];
    for (const diagnostic of unfolded(diagnostics).filter((each) => each.cause?.id === cause))
      found.push(await fixesOf(workspace, document, diagnostic, pause));
    offers.set(document, found);
  }
  return (pattern) => {
    const chosen = [...offers].map(([document, places]) => ({ document, fixes: choose(places, pattern) }));
    return {
      files: chosen.flatMap(({ document, fixes }) => (fixes.length > 0 ? { document, edits: fixes.flat() } : [])),
      places: chosen.reduce((sum, { fixes }) => sum + fixes.length, 0),
    };
  };
}

async function fixesOf(
  workspace: Workspace,
  document: Document,
  diagnostic: Diagnostic,
  pause?: Pause,
): Promise<Action[]> {
  const offered = await actionsFor(workspace, document, diagnostic, [diagnostic], pause);
  return offered.filter((action) => action.resolves === diagnostic && patternOf(action));
}

/** A title may quote the value, as where each number gets quotes, so one preferred fix answers to another. */
function choose(places: Action[][], { title, preferred }: Pattern): TextEdit[][] {
  const chosen: TextEdit[][] = [];
  const clash = (a: TextEdit, b: TextEdit): boolean => a.start === b.start || (a.start < b.end && b.start < a.end);
  for (const offered of places) {
    const fix = offered.find((each) => each.title === title) ?? offered.find((each) => preferred && each.preferred);
    const isFree = (edit: TextEdit): boolean => !chosen.some((edits) => edits.some((other) => clash(edit, other)));
    if (fix?.edits.every(isFree)) chosen.push(fix.edits);
  }
  return chosen;
}
