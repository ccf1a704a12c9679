import { LIMITS } from '../../base/limits';
import type { Dialect } from './tokens';
import { addItem, addMember, elision, emptyArray, emptyObject, isGap, scalar } from '../tree';
import type { ArrayNode, JsonNode, ObjectNode } from '../tree';
import { expandVariables } from '../variables';

const SPACE = String.raw`[ \n\t\r]*`;
// Each turn of a group takes room on the expression's stack, hence the bounds.
const GAP = String.raw`${SPACE}(?:\/\/(?![\s*]*[.…]).*[\n\r]${SPACE}){0,99}`;
const UNESCAPED = String.raw`[^"\\\0-\x1f]*`;
const STRING = String.raw`"${UNESCAPED}(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})${UNESCAPED}){0,999}"`;
const LITERAL = String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null`;
const ONLY_DOTS = String.raw`\{${SPACE}\.\.\.${SPACE}\}|\[${SPACE}\.\.\.${SPACE}\]`;
/** What leads up to a value, its key, and the value or a bracket. */
const ENTRY = new RegExp(
  String.raw`(${GAP}(,${GAP})?)(?:(${STRING})${SPACE}:${SPACE})?(?:(${STRING})|(${LITERAL})|(${ONLY_DOTS}|[[\]{}]))`,
  'y',
);
const REST = new RegExp(`${SPACE}$`, 'y');

/**
 * The tree that `Parser` would make of JSON with no mistake in it, read a whole entry at a time. Nearly all
 * text is like that, and a run is over before `Parser` has warmed up: this saves about a tenth of a cold check.
 * Undefined where there is any doubt.
 */
export function parsePlain(
  text: string,
  offset: number,
  { variables }: Dialect,
): { root: JsonNode; hasElision: boolean } | undefined {
  const top = emptyArray(0, 0);
  let open: ObjectNode | ArrayNode = top;
  let depth = 0;
  let isFirst = true;
  let hasElision = false;
  ENTRY.lastIndex = 0;
  do {
    const entry = ENTRY.exec(text);
    if (!entry || (!variables && entry[1]?.includes('/'))) return undefined;
    const { 1: lead = '', 2: comma, 3: key, 4: quoted, 5: literal, 6: marks = '' } = entry;
    const end = offset + ENTRY.lastIndex;
    if (marks === '}' || marks === ']') {
      if (depth-- === 0 || comma || key || open.kind !== (marks === '}' ? 'object' : 'array')) return undefined;
      open.end = end;
      if (hasElision && open.kind === 'array' && !isFirst && open.items.every(isGap)) elideWhole(open);
      open = open.parent ?? top;
      isFirst = false;
      continue;
    }
    if (isFirst !== (comma === undefined) || (open.kind === 'array') !== (key === undefined)) return undefined;
    const start = end - (quoted ?? literal ?? marks).length;
    let value: JsonNode;
    if (quoted)
      value =
        variables && quoted === '"..."' ? elision('any', start, end) : scalar(read(quoted, variables), start, end);
    else if (literal) value = scalar(JSON.parse(literal) as number | boolean | null, start, end);
    else if (marks.length === 1) value = marks === '{' ? emptyObject(start, end) : emptyArray(start, end);
    else if (variables) value = elision(marks.startsWith('{') ? 'object' : 'array', start, end);
    else return undefined;
    if (open.kind === 'array') addItem(open, value);
    else if (key) {
      const name = read(key, variables);
      if (name === '...' || open.members.has(name)) return undefined;
      const keyStart = offset + entry.index + lead.length;
      addMember(open, { name, key: { start: keyStart, end: keyStart + key.length }, value });
    }
    hasElision ||= value.kind === 'elided';
    isFirst = marks.length === 1;
    if (isFirst) open = value as ObjectNode | ArrayNode;
    if (isFirst && ++depth === LIMITS.jsonDepth) return undefined;
  } while (depth > 0);
  REST.lastIndex = ENTRY.lastIndex;
  const [root] = top.items;
  if (!root || !REST.test(text)) return undefined;
  root.parent = undefined;
  return { root, hasElision };
}

function read(quoted: string, variables: Dialect['variables']): string {
  return expandVariables(quoted.includes('\\') ? (JSON.parse(quoted) as string) : quoted.slice(1, -1), variables);
}

/** `["..."]` says no more than `[ ... ]`. The array is the last entry of its parent. */
function elideWhole({ start, end, parent, member }: ArrayNode): void {
  const whole = Object.assign(elision('array', start, end), { parent, member });
  if (member) member.value = whole;
  else if (parent?.kind === 'array') parent.items.splice(-1, 1, whole);
}
