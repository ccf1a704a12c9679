import type { Span } from '../../text/span';
import { elision, isGap, markExcerpt, type ArrayNode, type JsonNode, type ObjectNode } from '../tree';
import { MASKED_DOTS } from './fence-text';
import { become, isBlock, isUnwritten, layOut } from './layout';

interface Dots extends Span {
  column: number;
}

/** Lines of `...`, and comments that start with it. `text` is masked, and `source` is not. */
export function findDots(text: string, source: string, offset: number): Dots[] {
  const found: Dots[] = [];
  for (const { 0: line, index: lineStart } of source.matchAll(/^.*\.\.\..*/gm)) {
    const masked = text.slice(lineStart, lineStart + line.length).indexOf(MASKED_DOTS);
    const mark = line.startsWith('...', masked) && masked >= 0 ? undefined : /(?<!\S)# *\.\.\./.exec(line);
    if (mark === null) continue;
    const column = mark?.index ?? masked;
    const start = offset + lineStart + column;
    found.push({ start, end: start + (mark ? line : line.replace(/ #.*/, '')).trimEnd().length - column, column });
  }
  return found;
}

/** Makes dots stand for a value, for items or for fields, as their place and column say. False if they are only text. */
export function placeDots(node: JsonNode, dots: Dots): boolean {
  if (node.kind === 'null' && isUnwritten(node)) {
    become(node, elision('any', dots.start, dots.end));
    return true;
  }
  if (node.kind !== 'object' && node.kind !== 'array') return false;
  const index = entriesBefore(node, dots.start) - 1;
  const child = childAt(node, index);
  const isWithin = child !== undefined && child.start <= dots.start && dots.start < child.end;
  const isUnder = child !== undefined && isBlock(node) && liesUnder(node, child, dots);
  if (isWithin || isUnder) {
    if (!placeDots(child, dots)) return false;
  } else if (node.kind === 'object') markExcerpt(node);
  else addGap(node, index + 1, dots);
  if (isBlock(node)) node.end = Math.max(node.end, dots.end);
  elideIfOnlyDots(node);
  return true;
}

/** As in JSON, a collection with nothing in it but dots is an elision of its own kind. */
export function elideIfOnlyDots(node: ObjectNode | ArrayNode): void {
  const hasOnlyDots =
    node.kind === 'array'
      ? node.items.length > 0 && node.items.every(isGap)
      : node.partial && node.written.every(({ name }) => name === '...');
  if (hasOnlyDots) become(node, elision(node.kind, node.start, node.end));
}

function childAt(node: ObjectNode | ArrayNode, index: number): JsonNode | undefined {
  return node.kind === 'array' ? node.items[index] : node.written[index]?.value;
}

function entriesBefore(node: ObjectNode | ArrayNode, offset: number): number {
  let [low, high] = [0, (node.kind === 'array' ? node.items : node.written).length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (entryStart(childAt(node, middle) ?? node) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function entryStart({ member, yaml, start }: JsonNode): number {
  return member?.key.start ?? (yaml && yaml.indicator >= 0 ? yaml.indicator : start);
}

function liesUnder(parent: ObjectNode | ArrayNode, child: JsonNode, { start, column }: Dots): boolean {
  const isDeeper = column > (parent.yaml?.column ?? 0);
  if (isBlock(child)) return start < child.start || (isDeeper && column >= (child.yaml?.column ?? 0));
  return isDeeper && child.kind === 'null' && isUnwritten(child);
}

function addGap(array: ArrayNode, index: number, { start, end }: Dots): void {
  const gap = elision('any', start, end);
  gap.parent = array;
  layOut(gap, !isBlock(array));
  array.items.splice(index, 0, gap);
}
