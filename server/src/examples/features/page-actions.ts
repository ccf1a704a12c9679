import type { Diagnostic } from '../../base/finding';
import { formatAction } from '../../features/format-example';
import { unlessStopped } from '../../features/providers';
import { writeWhole } from '../../notation/edit';
import { formOf } from '../../page/annotation-comment';
import { blockOf, type AnnotationComment } from '../../page/page';
import { readPage } from '../../page/read-page';
import { Document } from '../../text/document';
import { applyEdits, insert, type Span } from '../../text/span';
import type { Action } from '../../workspace/feature-types';
import { fenceSite } from '../../workspace/fence-sites';
import type { FileSite } from '../../workspace/format';
import { jsonSupportFor } from '../../workspace/sites';
import { holdsExamples } from '../demands-annotation';
import { wholeExample } from './block-features';

/** The actions that belong to no one value: on an annotation with no block, and on a block as a whole. */
export async function pageActions(site: FileSite, span: Span, diagnostics: Diagnostic[]): Promise<Action[]> {
  const page = readPage(site.document);
  const offered: Action[] = [];
  for (const resolves of diagnostics.filter(({ code }) => code === 'annotation/dangling')) {
    const comment = page.dangling.find(({ start }) => start === resolves.start);
    if (comment && formOf(comment).closed) offered.push({ ...(await insertBlock(site, comment)), resolves });
    await site.pause?.();
  }
  const holdsSpan = ({ start, end }: Span): boolean =>
    site.document.lineAt(start).start <= span.start && span.end <= end + site.document.eol.length;
  const fence = page.fences.find((each) => holdsSpan(blockOf(each)));
  if (fence) return jsonSupportFor(fenceSite(site, fence)) ? [...offered, ...formatAction(site, fence)] : offered;

  const infers = site.project?.infers(site.path);
  const other = infers || holdsExamples(site) ? page.otherFences.find(holdsSpan) : undefined;
  if (!other) return offered;
  // Where unannotated blocks are inferred, the block has these offers already.
  const annotations = infers ? [] : await (await import('./annotate-actions')).inferredActions(site, other);
  return [...offered, ...annotations, ...(other.language ? formatAction(site, other) : [])];
}

async function insertBlock(site: FileSite, comment: AnnotationComment & { before?: string }): Promise<Action> {
  const { document } = site;
  const { end } = document.lineAt(comment.end);
  const margin = document.marginAt(comment.start);
  const block = (body: string): string => ['```json', body, '```'].map((line) => document.eol + margin + line).join('');
  const trial = new Document(document.path, applyEdits(document.text, [insert(end, block('{}'))]));
  const fence = readPage(trial).fences.find(({ annotations }) => annotations.at(-1)?.start === comment.start);
  const empty = fence && fenceSite({ ...site, document: trial }, fence);
  const starter = empty && (await unlessStopped(() => wholeExample(empty)));
  const text = block(empty && starter ? writeWhole(trial, empty.root, starter.value, margin) : '{}');
  const inside = end + text.indexOf('{}') + 1;
  return {
    title: starter ? 'Insert a block with a valid example' : 'Insert a block',
    kind: 'quickfix',
    edits: [insert(end, text)],
    reveals: true,
    preferred: comment.before === undefined,
    select: starter ? undefined : { start: inside, end: inside },
  };
}
