import { JSON_NOTATION } from '../../../notation/json';
import type { JsonNode, ScalarNode } from '../../../notation/tree';
import type { Document } from '../../../text/document';
import type { Span } from '../../../text/span';

/** How to lay JSON out over lines. Without one, it is minified. */
export interface Layout {
  indent: string;
  /** The line ending, and whatever starts every line after it. */
  lineBreak: string;
  /** The name of each slot will be shown before it, and counts towards the width of its row. */
  leavesRoomForNames?: boolean;
}

export const PLAIN_LAYOUT: Layout = { indent: '  ', lineBreak: '\n' };

const WIDEST_ROW = 72;
/** Names are shown in the preview, which has half of the window. */
const WIDEST_NAMED_ROW = 48;
const ELISIONS = { any: '"..."', object: '{ ... }', array: '[ ... ]' };

/** Writes a tree out. Scalars are copied from the text, so that no digit or escape changes. */
export function writeTree(document: Document, node: JsonNode, layout?: Layout): string {
  if (node.kind === 'missing') throw new Error('a value that is not there cannot be written');
  if (node.kind === 'elided') return ELISIONS[node.shape];
  if (node.kind !== 'array' && node.kind !== 'object') return literal(document, node, node.value);
  const inner = layout && { ...layout, lineBreak: layout.lineBreak + layout.indent };
  const colon = layout ? ': ' : ':';
  const parts =
    node.kind === 'array'
      ? node.items.map((item) => writeTree(document, item, inner))
      : node.written.map(
          ({ name, key, value }) => literal(document, key, name) + colon + writeTree(document, value, inner),
        );
  const [open, close] = node.kind === 'array' ? ['[', ']'] : ['{', '}'];
  if (!inner || parts.length === 0) return open + parts.join() + close;
  const isFlat = node.kind === 'array' && node.items.every(({ kind }) => kind !== 'array' && kind !== 'object');
  const row = isFlat ? `[${parts.join(', ')}]` : undefined;
  const named = layout.leavesRoomForNames && node.kind === 'array' ? [node, ...node.items] : [];
  const names = named.map(({ member }) => (member ? `${member.name}: ` : '')).join('');
  if (row && row.length + names.length <= (names ? WIDEST_NAMED_ROW : WIDEST_ROW)) return row;
  return open + inner.lineBreak + parts.join(`,${inner.lineBreak}`) + layout.lineBreak + close;
}

/** The text at a span may be something else: a variable, or a slot that stands in for a key. */
function literal(document: Document, span: Span, value: ScalarNode['value']): string {
  const [source, plain] = [document.slice(span), JSON.stringify(value)];
  if (source === plain || !/^["\d-]/.test(source)) return plain;
  return Object.is(JSON_NOTATION.files?.readValue?.(source), value) ? source : plain;
}
