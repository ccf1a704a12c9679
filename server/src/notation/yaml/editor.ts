import type { Document } from '../../text/document';
import { insert, replace, type TextEdit } from '../../text/span';
import { insertInBraces, reindent, removeFromBraces, spansLines } from '../json/braces';
import type { Editor, ValueWriter } from '../notation';
import { originOf, type JsonNode, type Member, type ObjectNode } from '../tree';
import { treeOf, type JsonValue } from '../value';
import { isBlock, isUnwritten } from './layout';
import { misreading } from './quoting';
import { blockLines, ELISIONS, indentsAround, linesUnderKey, quoteMarkAt, writeInline, writeText } from './write';

const COMMENTS = { commaAfter: /(?:[\s>]|#.*$)*,/my, restOfLine: /[ \t]*(?:#.*)?$/my };

/** What an alias or a merge key repeats is edited where it is written. A block value starts with its line break. */
export const YAML_EDITOR: Editor = {
  key,
  elision: (shape) => ELISIONS[shape],

  writer: (document, near, value) => (prefix) => {
    const node = treeOf(value);
    const lines = prefix === undefined ? [] : linesUnderKey(node, indentsAround(near));
    return below(document, prefix ?? '', lines) || writeInline(node, prefix === undefined);
  },

  whole(document, near, value, prefix) {
    const node = treeOf(value);
    return blockLines(node, indentsAround(near)).join(document.eol + prefix) || writeInline(node, false);
  },

  copy: (document, node) => (prefix) => {
    const { indicator = -1, inFlow = false, written = node } = node.yaml ?? {};
    const text = indicator < 0 ? '' : document.text.slice(indicator + 1, node.end).replace(/^[ \t]+/, '');
    if (prefix !== undefined && !inFlow) return reindent(document, text, marginOf(document, written.parent), prefix);
    const isUnsafe = isBlock(node) || /[\r\n]/.test(text) || (node.kind === 'string' && !/^["'*]/.test(text));
    return isUnsafe || text === '' ? writeInline(node, prefix === undefined, '', document) : text;
  },

  replace: replaceValue,
  overwrite,
  enlist,
  misreading,

  insertMembers(document, given, members) {
    const object = originOf(given);
    const last = object.written.findLast(({ name }) => name !== '...');
    const keyed = members.map(([name, write]): [string, ValueWriter] => [key(name, last), write]);
    if (!isBlock(object)) {
      const inline = keyed.map(([text, write]): [string, ValueWriter] => [text, () => write(undefined)]);
      const [first] = object.written;
      if (!first || object.written.some((member) => object.members.get(member.name) === member))
        return insertInBraces(document, object, inline, COMMENTS);
      return [insert(first.key.start, inline.map(([text, write]) => `${text}: ${write(undefined)}, `).join(''))];
    }
    const margin = marginOf(document, object);
    const lines = keyed.map(([text, write]) => `${text}:${write(margin).replace(/^(?=\S)/, ' ')}`);
    return [insert(endOfEntry(document, last?.value.end ?? object.end, margin), below(document, margin, lines))];
  },

  removeMember(document, given, { value }) {
    const { parent = given, member } = value.yaml?.written ?? value;
    if (parent.kind !== 'object' || !member) return [];
    return isBlock(parent)
      ? removeLines(document, parent, member)
      : removeFromBraces(document, parent, member, COMMENTS);
  },

  wrapInList(document, member, name) {
    const span = { start: member.key.start, end: member.value.end };
    const [outer, text] = [writeText(name, true), document.slice(span)];
    if (member.value.yaml?.inFlow) return replace(span, `${outer}: [{ ${text} }]`);
    const margin = document.marginAt(span.start);
    const inner = margin + indentsAround(member.value).array;
    return replace(span, `${outer}:${document.eol}${inner}- ${reindent(document, text, margin, `${inner}  `)}`);
  },
};

function key(name: string, like?: Member): string {
  if (!like) return writeText(name, true);
  const inFlow = like.value.yaml?.inFlow ?? true;
  // Quotes that the old name needed say nothing of the author's style.
  const isByChoice = writeText(like.name, inFlow) === like.name;
  return writeText(name, inFlow, isByChoice ? like.quote : '');
}

function replaceValue(document: Document, given: JsonNode, value: JsonValue): TextEdit {
  const [node, tree] = [given.yaml?.written ?? given, treeOf(value)];
  const { indicator = -1, inFlow = false, lead = node.start } = node.yaml ?? {};
  const isInBrackets = inFlow || ((node.kind === 'object' || node.kind === 'array') && !isBlock(node));
  const write = node.member ? linesUnderKey : blockLines;
  const lines = isInBrackets || typeof value !== 'object' ? [] : write(tree, indentsAround(node));
  if (lines.length === 0) {
    const mark = node.kind === 'string' ? quoteMarkAt(document, node.start) : '';
    return overwrite(document, node, writeInline(tree, inFlow, mark));
  }
  if (indicator < 0) {
    const dash = node.parent ? '- ' : '';
    return replace(node, dash + lines.join(document.eol + document.marginAt(node.start) + ' '.repeat(dash.length)));
  }
  const after = /^[ \t]+#.*/.exec(document.text.slice(node.end, document.lineAt(node.end).end))?.[0] ?? '';
  const comments = commentsBefore(document, node) + after;
  const margin = marginOf(document, node.parent) + (node.member ? '' : '  ');
  const isCompact = !node.member && lead === indicator + 1 && comments === '';
  const text = isCompact ? ` ${lines.join(document.eol + margin)}` : comments + below(document, margin, lines);
  return { start: lead, end: node.end + after.length, text };
}

function overwrite(document: Document, node: JsonNode, text: string): TextEdit {
  const { indicator = -1, inFlow = false, lead = node.start } = node.yaml ?? {};
  if (indicator < 0) {
    // A key with no colon, or a line of dots among items.
    const missing = node.member ? ': ' : node.parent && !inFlow ? '- ' : '';
    return replace(node, missing + text);
  }
  const span = { start: lead, end: node.end };
  if (isUnwritten(node)) return replace(span, ` ${text}`);
  const isBelow = node.kind !== 'string' && spansLines(document, { start: lead, end: node.start });
  return isBelow && !inFlow ? replace(span, ` ${text}${commentsBefore(document, node)}`) : replace(node, text);
}

function enlist(document: Document, given: JsonNode): TextEdit[] {
  const node = given.yaml?.written ?? given;
  const { indicator = -1, inFlow, lead = node.start } = node.yaml ?? {};
  const hasAnchor = indicator >= 0 && lead > indicator + 1;
  // An anchor stays with the value that its aliases mean.
  const start = hasAnchor
    ? indicator + 1 + document.slice({ start: indicator + 1, end: lead }).search(/\S/)
    : node.start;
  const text = document.slice({ start, end: node.end });
  if (isBlock(node) && !node.yaml?.anchor) {
    const margin = document.marginAt(start);
    return hasAnchor ? [] : [replace(node, `- ${reindent(document, text, margin, `${margin}  `)}`)];
  }
  const fitsBrackets =
    !/[\r\n]/.test(text) && (node.kind !== 'string' || /^["']|^[^,[\]{}]*$/.test(document.slice(node)));
  if (inFlow || fitsBrackets) return [insert(start, '['), insert(node.end, ']')];
  if (!node.member || spansLines(document, { start: indicator, end: start })) return [];
  const margin = marginOf(document, node.parent);
  const inner = margin + indentsAround(node).array;
  return [
    {
      start: indicator + 1,
      end: node.end,
      text: `${document.eol}${inner}- ${reindent(document, text, margin, inner)}`,
    },
  ];
}

/** The comments between a value and its key, for the key's line. */
function commentsBefore(document: Document, node: JsonNode): string {
  const comments = document.text.slice(node.yaml?.lead ?? node.start, node.start).match(/#.*/g) ?? [];
  return comments.map((comment) => (/^# *\.\.\./.test(comment) ? '' : ` ${comment}`)).join('');
}

function removeLines(document: Document, object: ObjectNode, member: Member): TextEdit[] {
  const { text } = document;
  if (object.written.length === 1 && !object.partial) return [overwrite(document, object, '{}')];
  const lineEnd = document.lineAt(member.value.end).end;
  const hasComment = text.slice(member.value.end, lineEnd).trim() !== '';
  const isFirst = member === object.written[0];
  const { line } = document.positionAt(member.key.start);
  const previousEnd = document.line(line - 1).end;
  const ownsLine = line > 0 && /^[\s>]*$/.test(text.slice(previousEnd, member.key.start));
  if (!hasComment && (!isFirst || ownsLine)) return [{ start: previousEnd, end: lineEnd, text: '' }];
  // What follows moves up to the key's place, which may be just after a dash.
  const end = member.value.end + text.slice(member.value.end).search(/[^\s>]|$/);
  return [{ start: isFirst ? object.start : member.key.start, end, text: '' }];
}

/** The end of the line at `offset`, or of the comments that are indented under it. */
function endOfEntry(document: Document, offset: number, margin: string): number {
  let { line } = document.positionAt(offset);
  const isUnder = (text: string): boolean => text.startsWith(margin) && /^ +#/.test(text.slice(margin.length));
  while (isUnder(document.slice(document.line(line + 1)))) line++;
  return document.line(line).end;
}

function marginOf(document: Document, collection: JsonNode | undefined): string {
  return collection ? document.marginAt(collection.start) : '';
}

function below(document: Document, prefix: string, lines: string[]): string {
  return lines.map((line) => document.eol + prefix + line).join('');
}
