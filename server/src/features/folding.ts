import { descendantsOf, type JsonNode } from '../notation/tree';
import type { Document } from '../text/document';
import type { Pause } from '../workspace/format';
import { fileSite, jsonSites } from '../workspace/sites';
import type { Workspace } from '../workspace/workspace';

export interface Fold {
  startLine: number;
  endLine: number;
}

/** The objects and lists in a page's blocks. A data file has its own language's folding. */
export async function folds(workspace: Workspace, document: Document, pause?: Pause): Promise<Fold[]> {
  const byLine = new Map<number, Fold>();
  for (const site of workspace.isPage(document.path) ? jsonSites(fileSite(workspace, document)) : []) {
    await pause?.();
    for (const node of site.values.flatMap(({ root }) => descendantsOf(root))) {
      const fold = foldOf(document, node);
      if (fold && !byLine.has(fold.startLine)) byLine.set(fold.startLine, fold);
    }
    site.release?.();
  }
  return [...byLine.values()];
}

/** A closing bracket stays in sight, as in a JSON file. What has neither brackets nor a key folds with its fence. */
function foldOf(document: Document, node: JsonNode): Fold | undefined {
  if (node.kind !== 'object' && node.kind !== 'array') return undefined;
  const isBracketed = /[{[]/.test(document.text.charAt(node.start));
  if (!isBracketed && !node.parent) return undefined;
  const startLine = document.positionAt(isBracketed ? node.start : (node.member?.key ?? node).start).line;
  const endLine = document.positionAt(node.end - 1).line - Number(isBracketed);
  return endLine > startLine ? { startLine, endLine } : undefined;
}
