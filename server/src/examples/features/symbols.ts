import { allFencesOf } from '../../page/all-fences';
import { blockOf } from '../../page/page';
import { readPage } from '../../page/read-page';
import type { Document } from '../../text/document';
import type { Span } from '../../text/span';
import { checkDocument } from '../../workspace/check';
import type { Pause } from '../../workspace/format';
import type { Workspace } from '../../workspace/workspace';
import { readAnnotation } from '../annotation';

/** Its span is the annotation and the opening line, so that within the block an editor's breadcrumbs keep the headings. */
export interface ExampleSymbol extends Span {
  name: string;
  detail: string;
}

const NAMING = ['def', 'op', 'direction', 'target', 'reason'];

export async function exampleSymbols(
  workspace: Workspace,
  document: Document,
  pause?: Pause,
): Promise<ExampleSymbol[]> {
  if (!workspace.isPage(document.path)) return [];
  const { examples } = await checkDocument(workspace, document, pause);
  if (examples.length === 0) return [];
  const fences = new Map(allFencesOf(readPage(document)).map((fence) => [fence.start, fence]));
  return examples
    .toSorted((a, b) => a.start - b.start)
    .flatMap(({ start, status, readBy }) => {
      const fence = fences.get(start);
      if (!fence) return [];
      const comment = fence.annotations.at(-1);
      const given = comment && readAnnotation(comment).given;
      const subject = given?.get('schema')?.value || readBy?.schema || fence.language;
      const more = given ? NAMING.map((name) => given.get(name)?.value) : [readBy?.def];
      const name = [`${subject} example`.trim(), ...more].filter(Boolean).join(' · ');
      return { start: blockOf(fence).start, end: fence.openingLine.end, name, detail: status };
    });
}
