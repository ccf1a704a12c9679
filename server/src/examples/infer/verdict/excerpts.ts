import type { Finding } from '../../../base/finding';
import { remember } from '../../../base/remember';
import { childrenOf, nodeAt, stringAt, type JsonNode } from '../../../notation/tree';
import { titleOf } from '../../../page/fence-line';
import { captionOf } from '../../../page/outline';
import { joinLacks, isLack } from '../../lacks';
import { renameFix } from '../../../schema/explain/stray-key';
import { spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import { asInfo, isPlainSlip, isStray, type Guessed } from './guessed';

/** "A complete order", "Full example", "the smallest valid file". Not "full-text search" or "once it is complete". */
const SAID_WHOLE =
  /(?:^|\b(?:an?|the|one) )(?:complete|full|entire|whole|minimal|smallest)(?: [\w-]+){1,3}\s*(?:$|[:.,(]| (?:is|looks|would|of|with)\b)/i;
/** An object deep in a block is meant whole if the objects around it show at least this many required fields. */
const LEAST_REQUIRED_AROUND = 3;
const EXCERPT = 'it is taken for an excerpt';

/** Most blocks show only what their passage is about, so a lack counts only where the object is plainly meant whole. */
export function withExcerptsSpared(guessed: Guessed, findings: Finding[]): Finding[] {
  const { root } = guessed.value;
  const ownerOf = ({ subject }: Finding): JsonNode | undefined => nodeAt(root, ...(subject?.path.slice(0, -1) ?? []));
  const lacking = new Map<JsonNode | undefined, Finding[]>();
  for (const lack of findings.filter(isLack)) remember(lacking, ownerOf(lack), () => []).push(lack);
  const others = new Set(findings.filter((finding) => !isLack(finding)));
  const said: Finding[] = [];
  for (const [object, lacks] of lacking) {
    const strays = [...others].filter((finding) => isStray(finding) && ownerOf(finding) === object);
    const [lack, stray] = [lacks, strays].map((all) => (all.length === 1 ? all[0] : undefined));
    if (!object) continue;
    if (isChunk(guessed)) for (const each of strays.filter((one) => !isPlainSlip(one))) others.delete(each);
    else if (lack && stray && !isPlainSlip(stray)) {
      others.delete(stray);
      said.push(inPlaceOf(guessed, lack, stray));
    } else if (isSaidWhole(guessed) || (lack && looksWhole(guessed, object, lacking)))
      said.push(...joinLacks(object, lacks));
    else if (lack && !isOnlyPath(object)) said.push(asInfo(lack, EXCERPT));
  }
  // A list is cut short as readily as an object.
  const isCutShort = ({ subject }: Finding): boolean => subject?.kind === 'contains' && !isSaidWhole(guessed);
  return [...[...others].map((each) => (isCutShort(each) ? asInfo(each, EXCERPT) : each)), ...said];
}

/** One field too many and one too few are most likely one field under another name. */
function inPlaceOf({ value: { root, path } }: Guessed, lack: Finding, stray: Finding): Finding {
  const node = nodeAt(root, ...(stray.subject?.path ?? []));
  const name = lack.subject?.kind === 'missing' ? String(lack.subject.path.at(-1)) : undefined;
  if (name === undefined || !node?.member) return stray;
  const rename = { ...renameFix(node.member, name), preferred: false, reveals: false };
  return {
    ...stray,
    message: `${stray.message}, which lacks the required field ${quote(name)}`,
    fixes: [rename, ...(stray.fixes ?? [])],
    related: [
      ...(stray.related ?? []),
      ...(lack.related ?? []),
      { ...spanOf(lack), path, message: 'the object that lacks it' },
    ],
  };
}

/** In `{ "servers": [ ... ] }`, the braces only say where their one member belongs. */
function isOnlyPath(node: JsonNode): boolean {
  const [only, other] = childrenOf(node);
  return !!only && !other && childrenOf(only).length > 0 && (!node.parent || isOnlyPath(node.parent));
}

/** An event of a stream carries a piece of a response, in fields of its own. */
function isChunk({ value: { root, document } }: Guessed): boolean {
  const before = document.slice({ start: document.lineAt(root.start).start, end: root.start });
  return /\bdata:\s*$/.test(before) && !nodeAt(root, 'jsonrpc');
}

function isSaidWhole({ fence, value }: Guessed): boolean {
  const { context } = fence;
  const lastSentence = captionOf(context).split(/\.\s/).at(-1) ?? '';
  const labels = [lastSentence, context.newHeadings.at(-1)?.title ?? '', titleOf(fence)];
  const isSaid = labels.some((label) => SAID_WHOLE.test(label.replace(/[*_`]/g, '').trim()));
  return isSaid && !value.parsed.bare && !value.parsed.hasElision;
}

/** A request is there to be sent. Any other value is taken at its word only below a top that is complete. */
function looksWhole({ value, match }: Guessed, object: JsonNode, lacking: ReadonlyMap<unknown, unknown>): boolean {
  const { root, http, parsed } = value;
  if (parsed.bare || parsed.hasElision) return false;
  if (http?.method || (stringAt(root, 'method') && nodeAt(root, 'jsonrpc') && nodeAt(root, 'id'))) return true;
  const requiredIn = (node: JsonNode): number =>
    node.kind === 'object' && !(node === root && node.members.has('jsonrpc'))
      ? [...(match()?.fieldsOf(node).values() ?? [])].filter(({ name, required }) => required && node.members.has(name))
          .length
      : 0;
  let around = 0;
  for (let outer = object.parent; outer; outer = outer.parent) {
    if (lacking.has(outer)) return false;
    around += requiredIn(outer);
  }
  return around >= LEAST_REQUIRED_AROUND && requiredIn(object) > 0;
}
