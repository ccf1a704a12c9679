import type { Finding } from '../../../base/finding';
import { childrenOf, descendantsOf, nodeAt, type JsonNode, type Member } from '../../../notation/tree';
import { labelOf } from '../../../schema/explain/label';
import { spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import { joinAlike } from '../../../workspace/habits';
import { isRpcMember } from '../../json-rpc';
import { isLack } from '../../lacks';
import { isStandIn, isStandInKey, TYPE_NAME } from '../../stand-ins';
import { isStray, placeOf, type Guessed } from './guessed';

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
  const astray = new Set<number>();
  const judged = places.flatMap((place): Finding | [] => {
    const { finding, node, onKey } = place;
    if (!node || !finding.code.startsWith('example/') || finding.code === 'example/deprecated' || isLack(finding))
      return finding;
    const { kind = '', path = [] } = finding.subject ?? {};
    const faulted = nodeAt(root, ...path) ?? root;
    if (kind === 'type' && isBare(faulted)) {
      const member = memberAstray(guessed, faulted);
      if (!member) return unchecked(finding, faulted, 'it has no value');
      astray.add(member.key.start);
      return { ...finding, message: `${finding.message}; if ${quote(member.name)} belongs under it, indent it` };
    }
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
    judged.filter((finding) => !(isStray(finding) && astray.has(finding.start))),
    ({ code }) => (code === 'example/stand-in' ? code : undefined),
    'in this block',
    guessed.value.path,
  );
}

function unchecked(finding: Finding, node: JsonNode, reason: string): Finding {
  const message = `${labelOf(node)} is not checked, as ${reason}`;
  return { ...spanOf(finding), code: 'example/stand-in', message, related: finding.related };
}

function isBare({ kind, start, end }: JsonNode): boolean {
  return kind === 'null' && start === end;
}

/** A key with nothing after it outlines a file, unless what follows was meant to be under it and lost its indentation. */
function memberAstray({ match, value }: Guessed, bare: JsonNode): Member | undefined {
  const siblings = bare.parent ? childrenOf(bare.parent) : [];
  const next = siblings[siblings.indexOf(bare) + 1]?.member;
  if (!bare.parent || !next || siblings.filter(isBare).length > 1) return undefined;
  const hasComment = value.document.slice({ start: bare.end, end: next.key.start }).includes('#');
  return hasComment || match()?.declares(bare.parent, next.name) ? undefined : next;
}

/** In `id: string`, `count: int`, `owner: Person`, the last is no value either. */
function isMadeOfTypeNames(root: JsonNode): boolean {
  const leaves = descendantsOf(root).filter((node) => childrenOf(node).length === 0);
  const named = leaves.filter(
    (leaf) => leaf.kind === 'string' && TYPE_NAME.test(leaf.value) && !/type|format/i.test(leaf.member?.name ?? ''),
  );
  return named.length >= Math.max(2, leaves.length / 3);
}
