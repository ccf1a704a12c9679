import { withCode, type Finding, type Remark } from '../../../base/finding';
import { descendantsOf, nodeAt, type JsonNode, type StringNode } from '../../../notation/tree';
import { explain } from '../../../schema/explain/explain';
import { Match } from '../../../schema/match';
import { spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import { entriesOf, isAtLeast, isDelegation, literalAt, type Manifest } from '../manifest';
import { elides } from '../signature/input';

/** What the text of 0.5 demands and its schema and suite do not. An evaluator may take the manifest, but not that part. */
export function proseFindings(manifest: Manifest): Finding[] {
  if (!isAtLeast(manifest, '0.5')) return [];
  const { site, root } = manifest;
  const match = new Match(site.workspace.bundled.installed('manifest/parts/prose-rules'), root);
  return withCode('manifest/nonconforming', [
    ...explain(match, site.document).map(({ remark }) => ({ ...remark, repair: undefined })),
    ...repeatedFacets(manifest),
    ...rivalPurposes(manifest),
    ...entriesOf(manifest, 'consents').flatMap((consent) => anchorOutsideWindow(manifest, consent)),
    ...unauthorisedExecutor(manifest),
  ]);
}

function repeatedFacets(manifest: Manifest): Remark[] {
  const seen = new Set<string>();
  return entriesOf(manifest, 'facets').flatMap((facet) => {
    const id = literalAt(manifest, facet, '@id');
    if (!id) return [];
    const isRepeat = seen.has(id.value);
    seen.add(id.value);
    return isRepeat ? at(id, 'an earlier facet has this "@id", so a consent cannot tell them apart') : [];
  });
}

function rivalPurposes(manifest: Manifest): Remark[] {
  const purposes = new Map<string, string>();
  return entriesOf(manifest, 'consents').flatMap((consent) => {
    const [facet, purpose] = ['facetRef', 'purpose'].map((name) => literalAt(manifest, consent, name));
    if (!facet || !purpose) return [];
    const first = purposes.get(facet.value) ?? purpose.value;
    purposes.set(facet.value, first);
    const message = `an earlier consent on this facet is for ${quote(first)}, and a use must satisfy both; give each purpose a facet of its own`;
    return first === purpose.value ? [] : at(purpose, message);
  });
}

function anchorOutsideWindow(manifest: Manifest, consent: JsonNode): Remark[] {
  const [anchor, opened] = [literalAt(manifest, consent, 'facetRef'), nodeAt(consent, 'unlockWindowFacets')];
  if (!anchor || opened?.kind !== 'array' || opened.items.some((id) => mayBe(manifest, id, anchor))) return [];
  return at(anchor, '"facetRef" must be one of "unlockWindowFacets"');
}

function unauthorisedExecutor(manifest: Manifest): Remark[] {
  const executor = nodeAt(manifest.root, 'actorState', 'executor');
  const [reference, agent] = ['delegationRef', 'delegateId'].map((name) => literalAt(manifest, executor, name));
  const pointers = nodeAt(manifest.root, 'pointers');
  if (!reference || (pointers ? descendantsOf(pointers) : [manifest.root]).some(elides)) return [];
  const named = entriesOf(manifest, 'pointers').filter(
    (pointer) => isDelegation(pointer) && mayBe(manifest, nodeAt(pointer, '@id'), reference),
  );
  if (named.length === 0) return at(reference, '"delegationRef" must be the "@id" of a delegation in "pointers"');
  if (!agent || named.some((pointer) => mayBe(manifest, nodeAt(pointer, 'delegateId'), agent))) return [];
  return at(agent, '"delegateId" must be that of the delegation which "delegationRef" names');
}

function mayBe(manifest: Manifest, node: JsonNode | undefined, wanted: StringNode): boolean {
  return node !== undefined && (literalAt(manifest, node) ?? wanted).value === wanted.value;
}

function at(node: JsonNode, message: string): Remark[] {
  return [{ ...spanOf(node), message }];
}
