import { basename } from '../../base/paths';
import { parseJson, type ParsedJson } from '../../notation/json/parse';
import { childrenOf, descendantsOf, type JsonNode } from '../../notation/tree';
import { treeOf, valueOf } from '../../notation/value';
import { conjunctsOf } from '../../schema/all-of';
import type { Schema } from '../../schema/load/schema';
import { Match } from '../../schema/match';

/** A value, and the schema that it is meant to be an instance of. */
interface Instance {
  schema: Schema;
  value: JsonNode;
}

interface Reading {
  /** Each ends the sentence "this example is". */
  habits: string[];
  instances: Instance[];
  /** The values have no text of their own to edit. */
  isQuoted: boolean;
  /** Why JSON in a string could not be read. */
  slip?: string;
}

const CAPTIONS = ['title', 'name', 'summary', 'description'];
const HOLDERS = ['value', 'data', 'example'];

/** What an author meant by an example that fails as it stands. Its shape decides, never whether it would pass. */
export function readExample(schema: Schema, example: JsonNode): Reading {
  const quoted = jsonIn(example);
  if (quoted && !quoted.sound && quoted.errors[0])
    return { habits: [], instances: [], isQuoted: true, slip: quoted.errors[0].message };
  const unquoted = quoted && treeOf(valueOf(quoted.root), example.start, example.end);
  const whole = unquoted ?? example;
  const inner = unwrapped(schema, whole);
  const value = inner ?? whole;
  const item = value.kind === 'array' || admits(schema, value) ? undefined : itemSchemaOf(schema);
  const isList = value.kind === 'array' && value.items.length > 0 && !admits(schema, value);
  const habits = [
    unquoted && 'JSON in a string',
    inner && 'wrapped in another object',
    item && 'one item where the list belongs',
    isList && 'a list of examples',
  ];
  return {
    habits: habits.filter((habit) => typeof habit === 'string'),
    instances: (isList ? value.items : [value]).map((each) => ({ schema: item ?? schema, value: each })),
    isQuoted: unquoted !== undefined,
  };
}

function jsonIn(node: JsonNode): ParsedJson | undefined {
  return node.kind === 'string' && /^\s*(?:\[\s*)?(?:\{\s*["}]|\[\s*["\d\]])/.test(node.value)
    ? parseJson(node.value)
    : undefined;
}

/** The value inside an object that only names it, describes it, or shows where it belongs. */
function unwrapped(schema: Schema, node: JsonNode): JsonNode | undefined {
  if (node.kind !== 'object') return undefined;
  const known = shareKnown(schema, node);
  if (known > 0.5) return undefined;
  const names = namesOf(schema);
  const isNamed = ({ member }: JsonNode, among = names): boolean => among.includes(member?.name.toLowerCase() ?? '/');
  const contents =
    node.members.size === 1 ? childrenOf(node) : childrenOf(node).filter((each) => !isNamed(each, CAPTIONS));
  const [only] = contents.length === 1 ? contents : [];
  if (only && isNamed(only, [...names, ...HOLDERS])) return only;
  const inner = descendantsOf(node).filter((each) => each !== node && childrenOf(each).length > 0);
  return (
    inner.find((each) => isNamed(each) && admits(schema, each)) ??
    inner.find((each) => childrenOf(each).length > 1 && shareKnown(schema, each) > 0.5)
  );
}

/** Of an object's keys, the share that the schema declares. */
function shareKnown(schema: Schema, node: JsonNode): number {
  if (node.kind !== 'object' || node.members.size === 0) return 0;
  const match = new Match(schema, node);
  return [...node.members.keys()].filter((name) => match.declares(node, name)).length / node.members.size;
}

/** Its key in its parent, which for an item or a branch lies further up, and the name of its file or address. */
function namesOf({ path, id, file }: Schema): string[] {
  const key = path.findLast((_, i) => /^(properties|definitions|\$defs)$/.test(String(path[i - 1])));
  const address = id ?? (path.length === 0 ? file.path : '');
  return [String(key ?? ''), basename(address).replace(/\.\w+$/, '')].map((name) => name.toLowerCase());
}

function admits(schema: Schema, node: JsonNode): boolean {
  return !new Match(schema, node).outcome.problems.some((problem) => problem.kind === 'type' && problem.node === node);
}

function itemSchemaOf(schema: Schema): Schema | undefined {
  return conjunctsOf([schema])
    .map((part) => (Array.isArray(part.get('items')) ? undefined : part.child('items')))
    .find(Boolean);
}
