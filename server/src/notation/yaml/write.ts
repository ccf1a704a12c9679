import { remember } from '../../base/remember';
import type { Document } from '../../text/document';
import { childrenOf, type JsonNode } from '../tree';
import { isBlock } from './layout';
import { jsYaml } from './library';

export const ELISIONS = { object: '{ ... }', array: '[ ... ]', any: '...' };

/** What a field's value is indented by, as the YAML around it is written. A list may stand level with its key. */
interface Indents {
  object: string;
  array: string;
}

const indentsByRoot = new WeakMap<JsonNode, Indents>();

export function indentsAround(near: JsonNode): Indents {
  let root = near;
  while (root.parent) root = root.parent;
  return remember(indentsByRoot, root, () => indentsIn(root));
}

function indentsIn(root: JsonNode): Indents {
  // It stops at the first, since the tree of a large file is parsed as it is walked.
  const firstIn = (node: JsonNode, kind: JsonNode['kind']): JsonNode | undefined => {
    if (node.kind === kind && node.member && isBlock(node) && node.yaml?.written === node) return node;
    for (const child of node.kind === 'object' ? node.members.values() : childrenOf(node)) {
      const found = firstIn('key' in child ? child.value : child, kind);
      if (found) return found;
    }
    return undefined;
  };
  const indentOf = (kind: JsonNode['kind']): string | undefined => {
    const node = firstIn(root, kind);
    return node && ' '.repeat(Math.max(0, (node.yaml?.column ?? 0) - (node.parent?.yaml?.column ?? 0)));
  };
  const object = indentOf('object') || indentOf('array') || '  ';
  return { object, array: indentOf('array') ?? object };
}

/** Text in the quotes given, if any. It has none only where YAML 1.1 too would read it as that text. */
export function writeText(text: string, inFlow: boolean, mark = ''): string {
  if (text === '...') return '"\\u002e\\u002e\\u002e"';
  const quoted = JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  if (mark === "'" && !/\\[^"\\]/.test(quoted)) return `'${text.replaceAll("'", "''")}'`;
  if (mark !== '' || /^(?:\.\.\.|---)|\{\{/.test(text) || quoted.length > text.length + 2) return quoted;
  if (/^\w[\w-]*$/.test(text))
    return jsYaml().DUMP_SCHEMA.resolveImplicitScalarTag(text).value === text ? text : quoted;
  const dumped = jsYaml().dump([text], { flowLevel: inFlow ? 0 : -1, lineWidth: -1 });
  return dumped === (inFlow ? `[${text}]\n` : `- ${text}\n`) ? text : quoted;
}

export function quoteMarkAt(document: Document, offset: number): string {
  return /["']/.exec(document.text.charAt(offset))?.[0] ?? '';
}

/** Given the `source` that a node was read from, its numbers and aliases stay as they are written. */
export function writeInline(node: JsonNode, inFlow: boolean, mark = '', source?: Document): string {
  if (source && (node.kind === 'number' || node.yaml?.anchor)) return source.slice(node);
  switch (node.kind) {
    case 'object': {
      const members = Array.from(
        node.members.values(),
        ({ name, value }) => `${writeText(name, true)}: ${writeInline(value, true, '', source)}`,
      );
      if (node.partial) members.push('...');
      return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
    }
    case 'array':
      return `[${node.items.map((item) => writeInline(item, true, '', source)).join(', ')}]`;
    case 'elided':
      return ELISIONS[node.shape];
    case 'missing':
      return ELISIONS.any;
    case 'string':
      return writeText(node.value, inFlow, mark);
    default:
      return String(node.value).replace('Infinity', '.inf');
  }
}

/** The lines of an object or array in block style; none for any other value, or an empty one. */
export function blockLines(node: JsonNode, indents: Indents): string[] {
  if (node.kind === 'array') {
    return node.items.flatMap((item) => {
      const [first = writeInline(item, false), ...rest] = blockLines(item, indents);
      return [`- ${first}`, ...rest.map((line) => `  ${line}`)];
    });
  }
  if (node.kind !== 'object') return [];
  return [...node.members.values()].flatMap(({ name, value }) => {
    const [key, lines] = [writeText(name, false), linesUnderKey(value, indents)];
    return lines.length > 0 ? [`${key}:`, ...lines] : [`${key}: ${writeInline(value, false)}`];
  });
}

export function linesUnderKey(node: JsonNode, indents: Indents): string[] {
  return blockLines(node, indents).map((line) => indents[node.kind === 'array' ? 'array' : 'object'] + line);
}
