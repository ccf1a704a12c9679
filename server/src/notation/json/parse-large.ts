import { messageOf } from '../../base/errors';
import type { Remark } from '../../base/finding';
import { LIMITS } from '../../base/limits';
import { quote } from '../../text/wording';
import { addLazyMember, SMALL_PART } from '../large-file';
import { addItem, emptyArray, emptyObject, missing, type JsonNode } from '../tree';
import type { JsonValue } from '../value';
import { blankResult, parseJson, type ParsedJson } from './parse';

const [QUOTE, BACKSLASH, COMMA, COLON] = [34, 92, 44, 58];
/** A character with this bit set is a brace if it was a brace or a square bracket. */
const [ANY_BRACKET, OPENS, CLOSES] = [32, 123, 125];

/** A file of any size. A large one with a mistake in it has no tree, unless it is small enough for the forgiving parser. */
export function parseJsonFile(text: string, offset: number): ParsedJson {
  if (text.length < LIMITS.wholeTreeCharacters) return parseJson(text, offset);
  const refused = { ...blankResult(), sound: false, root: missing(offset, offset) };
  let value: JsonValue;
  try {
    value = JSON.parse(text) as JsonValue;
  } catch (error) {
    return text.length <= LIMITS.fileBytes
      ? parseJson(text, offset)
      : { ...refused, errors: [told(error, text, offset)] };
  }
  const { duplicates, limit } = skim(text, offset);
  if (limit) return { ...refused, limit };
  const parsed = {
    ...blankResult(),
    duplicates,
    value,
    root: nodeIn(text, offset, pastSpace(text, 0), text.trimEnd().length),
  };
  return parsed;
}

/** The engine gives either the position of a mistake or the text around it. */
function told(error: unknown, text: string, offset: number): Remark {
  const message = messageOf(error);
  const [, before = '', around] = /, (\.\.\.)?"([^]*)"(?:\.\.\.)? is not valid/.exec(message) ?? [];
  const position = /position (\d+)/.exec(message)?.[1];
  const at = position ? Number(position) : around ? text.indexOf(around) + (before ? 10 : 0) : text.length;
  const start = offset + Math.max(0, Math.min(at, text.length - 1));
  return { start, end: start + 1, message: `this is not valid JSON: ${message.split(/ in JSON|, (?:\.\.\.)?"/)[0]}` };
}

/** What is wrong with a text that is valid JSON. */
function skim(text: string, offset: number): { duplicates: Remark[]; limit?: Remark } {
  const duplicates: Remark[] = [];
  const open: Set<string>[] = [];
  for (let at = 0; at < text.length; at++) {
    const c = text.charCodeAt(at);
    if ((c | ANY_BRACKET) === CLOSES) open.pop();
    else if ((c | ANY_BRACKET) === OPENS && open.push(new Set()) > LIMITS.jsonDepth) {
      const message = `JSON nested over ${LIMITS.jsonDepth} levels deep is not checked`;
      return { duplicates, limit: { start: offset + at, end: offset + at + 1, message } };
    }
    if (c !== QUOTE) continue;
    const [start, end, names] = [at, endOfString(text, at), open.at(-1)];
    at = end - 1;
    if (!names || text.charCodeAt(pastSpace(text, end)) !== COLON) continue;
    const name = text.slice(start + 1, end - 1);
    if (names.size < names.add(name).size || duplicates.length > LIMITS.diagnosticsPerFile) continue;
    const message = `${quote(name)} appears twice in this object; only the last counts`;
    duplicates.push({ start: offset + start, end: offset + end, message });
  }
  return { duplicates };
}

/** The value between two places in a text that is known to be valid. */
function nodeIn(text: string, offset: number, start: number, end: number): JsonNode {
  if (end - start <= SMALL_PART || text[start] === '"') return parseJson(text.slice(start, end), offset + start).root;
  const node = (text[start] === '{' ? emptyObject : emptyArray)(offset + start, offset + end);
  for (let at = pastSpace(text, start + 1); at < end - 1;) {
    const keyEnd = node.kind === 'object' ? endOfString(text, at) : at;
    const from = node.kind === 'object' ? pastSpace(text, text.indexOf(':', keyEnd) + 1) : at;
    const to = endOfValue(text, from);
    const read = (): JsonNode => nodeIn(text, offset, from, to);
    if (node.kind === 'array') addItem(node, read());
    else
      addLazyMember(
        node,
        JSON.parse(text.slice(at, keyEnd)) as string,
        { start: offset + at, end: offset + keyEnd },
        read,
      );
    at = pastSpace(text, pastSpace(text, to) + 1);
  }
  return node;
}

function pastSpace(text: string, from: number): number {
  let at = from;
  while (text.charCodeAt(at) <= 32) at++;
  return at;
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  for (let c; (c = text.charCodeAt(at)) !== QUOTE; at++) if (c === BACKSLASH) at++;
  return at + 1;
}

function endOfValue(text: string, start: number): number {
  for (let at = start, depth = 0; ; at++) {
    const c = text.charCodeAt(at);
    const bracket = c | ANY_BRACKET;
    if (depth === 0 && (c <= 32 || c === COMMA || bracket === CLOSES)) return at;
    if (c === QUOTE) at = endOfString(text, at) - 1;
    else if (bracket === OPENS) depth++;
    else if (bracket === CLOSES) depth--;
  }
}
