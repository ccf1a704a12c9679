import { isPathName } from '../../notation/path';
import { childrenOf, type JsonNode, type Step } from '../../notation/tree';
import type { Catalogue } from './catalogue';
import type { Outline } from './outline';

const DEEPEST_EXTRACT = 3;
const MOST_PAYLOADS = 40;
const MOST_CANDIDATES = 120;
/** Of what the likeliest outline shares with a node. */
const LEAST_SHARE = 0.25;
const MOST_NAMES = 100;

/** The block, and the objects and arrays that `extract=` could pick out of it. */
export function payloadsIn(root: JsonNode, depth = DEEPEST_EXTRACT): [Step[], JsonNode][] {
  const found: [Step[], JsonNode][] = [[[], root]];
  for (const [path, node] of found) {
    if (node.kind !== 'object' || path.length >= depth) continue;
    for (const [name, { value }] of node.members) {
      if (isContainer(value) && isPathName(name) && found.length < MOST_PAYLOADS) found.push([[...path, name], value]);
    }
  }
  return found;
}

/** The outlines that share most with a node, a rare name counting for more than a common one. `isOpen` leaves some out. */
export function candidatesFor(
  catalogue: Catalogue,
  node: JsonNode,
  isOpen: (outline: Outline) => boolean,
  depth = 0,
): Outline[] {
  if (!isContainer(node)) return [];
  const shared = new Map<Outline, number>();
  const count = (outlines: readonly Outline[]): void => {
    const weight = 1 / Math.log2(2 + outlines.length);
    for (const outline of outlines) shared.set(outline, (shared.get(outline) ?? 0) + weight);
  };
  const children = childrenOf(node).slice(0, MOST_NAMES);
  for (const child of children) {
    const name = child.member?.name;
    if (name === undefined) continue;
    for (const each of [name, ...catalogue.nearMissesOf(name)]) count(catalogue.declaring(each));
    if ('value' in child) count(catalogue.fixing(name, child.value));
  }
  const content = depth < 2 ? children.find(isContainer) : undefined;
  const isCollection = node.kind === 'array' || catalogue.declaring(content?.member?.name ?? '').length === 0;
  const holders = (content && isCollection ? candidatesFor(catalogue, content, isOpen, depth + 1) : []).flatMap(
    (outline) => catalogue.holding(outline, node.kind),
  );
  const sorted = [...shared].sort(([, a], [, b]) => b - a);
  const least = LEAST_SHARE * (sorted.find(([outline]) => isOpen(outline))?.[1] ?? 0);
  const best = sorted.filter(([, weight]) => weight >= least).map(([outline]) => outline);
  return [...new Set([...firstOf(best, isOpen), ...firstOf(holders, isOpen)])];
}

function firstOf(outlines: Outline[], isOpen: (outline: Outline) => boolean): Outline[] {
  const found: Outline[] = [];
  for (const outline of outlines) if (isOpen(outline) && found.push(outline) === MOST_CANDIDATES) break;
  return found;
}

function isContainer(node: JsonNode): node is JsonNode & { kind: 'object' | 'array' } {
  return node.kind === 'object' || node.kind === 'array';
}
