import { join } from '../base/paths';
import { parseFile } from '../json/parse-file';
import { addMember,emptyObject,type ArrayNode,type JsonNode,type Step } from '../json/tree';
import { isObject,own,treeOf,valueOf,type JsonValue } from '../json/value';
import { viewKey,type View } from '../schema/visibility';
import type { Span } from '../text/span';
import type { FilePlace } from '../workspace/format';

export interface Scaffold {
  path: string;
  /** Absent when the file is not JSON; that is reported against the file. */
  value?: JsonValue;
}

/** The file names that could hold the scaffold for a schema and view, most specific first. */
export function scaffoldNames(schemaName: string, { op, direction }: View): string[] {
  const name = schemaName.replaceAll('/', '_');
  return [`${name}_${direction}_${op}.json`, `${name}_${direction}.json`, `${name}.json`];
}

export function findScaffold(
  { project, workspace: { files } }: FilePlace,
  schemaName: string,
  view: View,
): Scaffold | undefined {
  return project?.derive(`scaffold for ${schemaName} ${viewKey(view)}`, () => {
    // Chosen from the folder's own listing, so that no annotation can name a file outside it.
    const present = project.derive('scaffolds', () => files.host.files.list(project.scaffolds).map(({ name }) => name));
    const [name] = scaffoldNames(schemaName, view).flatMap((wanted) =>
      present.filter((each) => each.replace(/json$/i, 'json') === wanted),
    );
    if (name === undefined) return undefined;
    const path = join(project.scaffolds, name);
    const document = files.document(path);
    const parsed = document && parseFile(document);
    return { path, value: parsed?.sound ? valueOf(parsed.root) : undefined };
  });
}

/**
 * Sets a fragment at `target` within the scaffold, or within parents that claim nothing where there is none.
 * The fragment's own nodes are shared, not changed. `keys` is where findings about the target's steps belong.
 */
export function embed(
  fragment: JsonNode,
  [step, ...rest]: Step[],
  scaffold: JsonValue | undefined,
  keys: Span,
): JsonNode {
  if (step === undefined) return fragment;
  const inner = embed(fragment, rest, own(scaffold, step), keys);
  if (typeof step === 'number') {
    const known = Array.isArray(scaffold) ? scaffold.map((item) => borrow(treeOf(item))) : [];
    const unknown = (): JsonNode => ({ kind: 'missing', start: 0, end: 0, borrowed: true });
    const items = Array.from({ length: Math.max(known.length, step + 1) }, (_, i) =>
      i === step ? inner : (known[i] ?? unknown()),
    );
    const array: ArrayNode = { kind: 'array', start: 0, end: 0, items, borrowed: true };
    return array;
  }
  const parent = borrow(treeOf(isObject(scaffold) ? scaffold : {}));
  if (parent.kind === 'object') parent.members.set(step, { name: step, key: keys, value: inner });
  return parent;
}

/** The example over its scaffold: objects merge, all else replaces. Undefined if the scaffold adds nothing. */
export function merge(example: JsonNode, scaffold: JsonValue | undefined): JsonNode | undefined {
  if (example.kind !== 'object' || !isObject(scaffold)) return undefined;
  const merged = { ...emptyObject(example.start, example.end), members: new Map(example.members), borrowed: true };
  let adds = false;
  for (const [name, value] of Object.entries(scaffold)) {
    const member = example.members.get(name);
    const child = member ? merge(member.value, value) : borrow(treeOf(value));
    if (child) addMember(merged, { name, key: member?.key ?? { start: 0, end: 0 }, value: child });
    adds ||= child !== undefined;
  }
  return adds ? merged : undefined;
}

function borrow(node: JsonNode): JsonNode {
  node.borrowed = true;
  if (node.kind === 'array') node.items.forEach(borrow);
  else if (node.kind === 'object') for (const member of node.members.values()) borrow(member.value);
  return node;
}
