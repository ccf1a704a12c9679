import { allOperations, USUAL_OPERATIONS } from '../../examples/operations';
import { notationOf } from '../../notation/notations';
import { parseFile } from '../../notation/parse-file';
import { locate, pathOf, type JsonNode, type Step } from '../../notation/tree';
import { HOLD_MAP } from '../../schema/load/keywords';
import { DIRECTIONS } from '../../schema/visibility';
import { markdownCode } from '../../text/escape';
import { holds, spanOf, type Span } from '../../text/span';
import type { Completion, Hover } from '../../workspace/feature-types';
import type { FileSite } from '../../workspace/format';
import { isUcpSchema } from './lint/ucp-schema';
import { annotationKey } from './visibility-keywords';

/** Words with what they mean. */
type Glossary = Map<string, string>;

const KEYWORDS: Glossary = new Map(
  DIRECTIONS.map((direction) => [
    annotationKey(direction),
    `Whether this field is in a ${direction}: \`"omit"\`, \`"optional"\` or \`"required"\`, or an object that says so for each operation. Where it says nothing, \`required\` decides.`,
  ]),
);

const VISIBILITIES: Glossary = new Map([
  ['omit', 'The field is left out.'],
  ['optional', 'The field may be there, even if `required` lists it.'],
  ['required', 'The field must be there, even if `required` does not list it.'],
]);

const TRANSITION: Glossary = new Map([
  ['transition', 'A change that is announced but not yet made. Examples are held to `from`.'],
]);

const TRANSITION_FIELDS: Glossary = new Map([
  ['from', 'What holds today.'],
  ['to', 'What will hold in a later version. It must differ from `from`.'],
  ['description', 'Why it changes, and what to do instead.'],
]);

export function hoverKeyword(site: FileSite, offset: number): Hover | undefined {
  const found = locate(parseFile(site.document).root, offset);
  if (!found) return undefined;
  const { node, onKey } = found;
  const steps = pathOf(node);
  const word = onKey ? node.member?.name : node.kind === 'string' ? node.value : undefined;
  const meaning = word && (onKey ? keysAt(site, steps.slice(0, -1), word) : valuesAt(steps)).get(word);
  const span = (onKey && node.member?.key) || node;
  return meaning ? { ...spanOf(span), markdown: `${markdownCode(word)}\n\n${meaning}` } : undefined;
}

export function completeKeyword(site: FileSite, offset: number): Completion[] {
  const { document } = site;
  const { root } = parseFile(document);
  const { node = root, onKey = false } = locate(root, offset) ?? {};
  const items = (glossary: Glossary, span: Span, kind: 'field' | 'value', suffix = ''): Completion[] => {
    const quote = /^["']/.exec(document.slice(span))?.[0];
    const written = wordIn(site, span, offset);
    return [...glossary].map(([word, markdown]) => {
      const text = quote ? quote + word + quote : notationOf(root).key(word);
      return { ...written, kind, label: word, text: text + suffix, filterText: text, markdown, continues: !!suffix };
    });
  };
  if (onKey && node.member && node.parent?.kind === 'object') {
    const { member, parent } = node;
    const free = [...keysAt(site, pathOf(parent))].filter(([key]) => key === member.name || !parent.members.has(key));
    const hasColon = /^\s*:/.test(document.text.slice(wordIn(site, member.key, offset).end, member.key.end + 8));
    const isWanted = keywordDepth(pathOf(parent)) >= 0 || usesUcp(site);
    return isWanted ? items(new Map(free), member.key, 'field', hasColon ? '' : ': ') : [];
  }
  const blank = node.kind === 'missing' ? node : blankValueBefore(node, site, offset);
  if (blank) return items(valuesAt(pathOf(blank)), { start: offset, end: offset }, 'value');
  return node.kind === 'string' && holds(node, offset) ? items(valuesAt(pathOf(node)), node, 'value') : [];
}

/** A string that is not closed yet runs on to the end of its line, and only what is typed of it is replaced. */
function wordIn({ document }: FileSite, { start, end }: Span, offset: number): Span {
  const isWhole = /^(["']?)[^"'\r\n]*\1$/.test(document.text.slice(start, end));
  return { start, end: isWhole ? end : offset };
}

function blankValueBefore(object: JsonNode, { document }: FileSite, offset: number): JsonNode | undefined {
  const last = object.kind === 'object' ? object.written.findLast(({ key }) => key.end <= offset) : undefined;
  const isBlank = last?.value.kind === 'missing' || (last && last.value.start === last.value.end);
  return isBlank && /^\s*:[ \t]*$/.test(document.text.slice(last.key.end, offset)) ? last.value : undefined;
}

function usesUcp({ project, document }: FileSite): boolean {
  return /ucp_/.test(document.text) || !!project?.schemas?.allFiles.some(isUcpSchema);
}

/** Whether the steps lead to a schema, rather than to a map of names such as `properties`. */
function isSchemaAt(steps: Step[]): boolean {
  return steps.reduce((isSchema, step) => !isSchema || !HOLD_MAP.has(String(step)), true);
}

function keywordDepth(steps: Step[]): number {
  return steps.findIndex((step, depth) => KEYWORDS.has(String(step)) && isSchemaAt(steps.slice(0, depth)));
}

/** The keys that the object at `steps` may have. `written` is one that it has, which may be an operation of its own. */
function keysAt({ project }: FileSite, steps: Step[], written?: string): Glossary {
  const depth = keywordDepth(steps);
  if (depth < 0) {
    const isProperty = steps.at(-2) === 'properties' && isSchemaAt(steps.slice(0, -2));
    return isProperty || (KEYWORDS.has(written ?? '') && isSchemaAt(steps)) ? KEYWORDS : new Map<string, string>();
  }
  const inside = steps.slice(depth + 1);
  if (inside.length > 0) return inside.at(-1) === 'transition' ? TRANSITION_FIELDS : TRANSITION;
  const known = project?.schemas?.derive(allOperations) ?? [];
  const direction = DIRECTIONS.find((each) => annotationKey(each) === steps[depth]);
  const operations = [...known, ...USUAL_OPERATIONS, ...(written === undefined ? [] : [written])];
  const meaning = (op: string): string =>
    `Whether this field is in a ${direction} of the operation ${markdownCode(op)}.`;
  return new Map([...operations.map((op) => [op, meaning(op)] as const), ...TRANSITION]);
}

function valuesAt(steps: Step[]): Glossary {
  const depth = keywordDepth(steps);
  const inside = steps.slice(depth + 1);
  const isInTransition = inside.includes('transition');
  const takesVisibility = isInTransition ? inside.at(-1) === 'from' || inside.at(-1) === 'to' : inside.length <= 1;
  return depth >= 0 && takesVisibility ? VISIBILITIES : new Map<string, string>();
}
