import type { Finding } from '../../base/finding';
import { childrenOf, locate, type JsonNode } from '../../notation/tree';
import { hasPlaceholder } from '../../schema/explain/string-formats';
import type { JsonSite } from '../../workspace/format';
import { isRpcMember } from '../json-rpc';

const TYPE_NAME =
  /^(?:string|u?int(?:eger|\d*)|number|float|double|bool(?:ean)?|object|array|enum|timestamp|date-?time|uuid)(?:[ ,([?<]|$)/i;
/** Text that describes a value instead of being one: `accept | decline`, `YYYY-MM-DD`, `RFC 3339`, `$TOKEN`. */
const DESCRIPTION = /\|| or |^y{4}\W?m{2}|\b(?:iso|rfc)\W?\d{4}|^\$[a-z_]+$|^your[ _-]/i;
const PHRASE = /^\S+ \S+ \S/;

/** The findings about what the author did on purpose, having promised nothing by an annotation. */
export function excusedAmong({ root, parsed }: JsonSite, findings: Finding[]): Finding[] {
  const places = findings.map((finding) => ({ finding, ...locate(root, finding.start + 1) }));
  const isPhrase = ({ node, onKey }: (typeof places)[number]): boolean =>
    !onKey && node?.kind === 'string' && PHRASE.test(node.value);
  const isInWords = places.filter(isPhrase).length > 1;
  const isOfTypes = places.length > 0 && isMadeOfTypeNames(root);
  const excused = places.filter((place) => {
    const { finding, node, onKey } = place;
    if (finding.code.startsWith('annotation/')) return true;
    if (!node || !finding.code.startsWith('example/') || finding.code === 'example/deprecated') return false;
    if (finding.repair?.kind === 'add-field')
      return parsed.bare ? isOnlyPath(node) : isLabel(root) && finding.subject?.path.length === 1;
    if (onKey) return hasPlaceholder(node.member?.name ?? '') || (isRpcMember(node) && node.kind !== 'object');
    if (node.kind !== 'string') return false;
    const { value } = node;
    return (
      isOfTypes ||
      (isInWords && isPhrase(place)) ||
      hasPlaceholder(value) ||
      TYPE_NAME.test(value) ||
      DESCRIPTION.test(value)
    );
  });
  return excused.map(({ finding }) => finding);
}

/** In `"windows": { "servicing": true }`, the outer object only says where its one member belongs. */
function isOnlyPath(node: JsonNode | undefined): boolean {
  return !node || (node.kind === 'object' && node.members.size === 1 && isOnlyPath(node.parent));
}

/** So do the braces in `{ "servers": [ ... ] }`. */
function isLabel(node: JsonNode): boolean {
  return isOnlyPath(node) && childrenOf(node).some((child) => childrenOf(child).length > 0);
}

/** In `id: string`, `count: int`, `owner: Person`, the last is no value either. */
function isMadeOfTypeNames(root: JsonNode): boolean {
  const leavesOf = (node: JsonNode): JsonNode[] =>
    childrenOf(node).length > 0 ? childrenOf(node).flatMap(leavesOf) : [node];
  const leaves = leavesOf(root);
  const named = leaves.filter(
    (leaf) => leaf.kind === 'string' && TYPE_NAME.test(leaf.value) && !/type|format/i.test(leaf.member?.name ?? ''),
  );
  return named.length >= Math.max(2, leaves.length / 3);
}
