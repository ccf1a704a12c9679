import type { Diagnostic } from '../base/finding';
import { elideValue, replaceValue } from '../notation/edit';
import { locate, type ElidedNode, type JsonNode } from '../notation/tree';
import type { Span } from '../text/span';
import type { Action, Understanding } from '../workspace/feature-types';
import type { JsonSite } from '../workspace/format';
import { valueForNode } from './real-value';

/** Elides the value at the cursor, or fills in the elision there. */
export function elisionActions(site: JsonSite, known: Understanding, span: Span, diagnostics: Diagnostic[]): Action[] {
  if (!site.parsed.sound) return [];
  const nodeAt = (offset: number): JsonNode | undefined => locate(known.payload, offset)?.node;
  const repairs = diagnostics.flatMap((resolves): Action[] => {
    const node = resolves.repair?.kind === 'fill-elision' ? nodeAt(resolves.start + 1) : undefined;
    return node?.kind === 'elided'
      ? fill(site, known, node, { title: 'Put in a real value', kind: 'quickfix', resolves, preferred: true })
      : [];
  });
  const node = nodeAt(span.start);
  if (!node || node.kind === 'missing' || span.end > node.end + 1) return repairs;
  if (node.kind === 'elided')
    return [...repairs, ...fill(site, known, node, { title: 'Fill in this elision', kind: 'refactor' })];
  if (node === known.payload || node.scattered) return repairs;
  const shape = node.kind === 'object' || node.kind === 'array' ? node.kind : 'any';
  return [...repairs, { title: 'Elide this value', kind: 'refactor', edits: [elideValue(site.document, node, shape)] }];
}

function fill({ document }: JsonSite, known: Understanding, node: ElidedNode, action: Omit<Action, 'edits'>): Action[] {
  const value = valueForNode(known, node);
  return value === undefined ? [] : [{ ...action, edits: [replaceValue(document, node, value)] }];
}
