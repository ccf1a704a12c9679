import type { Finding } from '../../../base/finding';
import { childrenOf, descendantsOf, nodeAt, type JsonNode } from '../../../notation/tree';
import { labelOf } from '../../../schema/explain/label';
import { spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import { joinAlike } from '../../../workspace/habits';
import { isRpcMember } from '../../json-rpc';
import { isLack } from '../../lacks';
import { isStandIn, isStandInKey, TYPE_NAME } from '../../stand-ins';
import { placeOf, type Guessed } from './guessed';

const PHRASE = /^\S+ \S+ \S/;
/** Where a code or a date belongs, a sentence can only describe it. */
const NO_PLACE_FOR_WORDS = ['choice', 'format'];
const OF_SIZE = ['minItems', 'minProperties', 'contains'];

/** Spares what the author wrote in place of a value or a key, having promised nothing by an annotation. */
export function withStandInsSpared(guessed: Guessed, findings: Finding[]): Finding[] {
  const { root } = guessed.value;
  const places = findings.map((finding) => ({ finding, ...placeOf(guessed, finding) }));
  const isPhrase = ({ node, onKey }: (typeof places)[number]): boolean =>
    !onKey && node?.kind === 'string' && PHRASE.test(node.value);
  const isInWords = places.filter(isPhrase).length > 1;
  const isOfTypes = places.length > 0 && isMadeOfTypeNames(root);
  const judged = places.flatMap((place): Finding | [] => {
    const { finding, node, onKey } = place;
    if (!node || !finding.code.startsWith('example/') || finding.code === 'example/deprecated' || isLack(finding))
      return finding;
    const { kind = '', path = [] } = finding.subject ?? {};
    const faulted = nodeAt(root, ...path) ?? root;
    if (kind === 'type' && isOutlineKey(guessed, faulted)) return unchecked(finding, faulted, 'it has no value');
    if (OF_SIZE.includes(kind) && childrenOf(faulted).length === 0)
      return unchecked(finding, faulted, 'it is left empty');
    if (onKey)
      return isStandInKey(node.member?.name ?? '') || (isRpcMember(node) && node.kind !== 'object') ? [] : finding;
    const standsIn =
      node.kind === 'string' &&
      (isOfTypes ||
        (isPhrase(place) && (isInWords || NO_PLACE_FOR_WORDS.includes(kind))) ||
        isStandIn(node.value, finding));
    return standsIn ? unchecked(finding, node, `${quote(node.value)} is taken for a stand-in`) : finding;
  });
  return joinAlike(
    judged,
    ({ code }) => (code === 'example/stand-in' ? code : undefined),
    'in this block',
    guessed.value.path,
  );
}

function unchecked(finding: Finding, node: JsonNode, reason: string): Finding {
  const message = `${labelOf(node)} is not checked, as ${reason}`;
  return { ...spanOf(finding), code: 'example/stand-in', message, related: finding.related };
}

/** A key with nothing after it outlines a file, unless what follows was meant to be under it and lost its indentation. */
function isOutlineKey({ match, value }: Guessed, node: JsonNode): boolean {
  const isBare = ({ kind, start, end }: JsonNode): boolean => kind === 'null' && start === end;
  if (!isBare(node) || !node.parent) return false;
  const siblings = childrenOf(node.parent);
  const next = siblings[siblings.indexOf(node) + 1]?.member;
  if (!next || siblings.filter(isBare).length > 1) return true;
  const hasComment = value.document.slice({ start: node.end, end: next.key.start }).includes('#');
  return hasComment || !!match()?.declares(node.parent, next.name);
}

/** In `id: string`, `count: int`, `owner: Person`, the last is no value either. */
function isMadeOfTypeNames(root: JsonNode): boolean {
  const leaves = descendantsOf(root).filter((node) => childrenOf(node).length === 0);
  const named = leaves.filter(
    (leaf) => leaf.kind === 'string' && TYPE_NAME.test(leaf.value) && !/type|format/i.test(leaf.member?.name ?? ''),
  );
  return named.length >= Math.max(2, leaves.length / 3);
}
