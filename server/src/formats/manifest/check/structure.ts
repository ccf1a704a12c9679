import { withCode, type Finding, type Fix, type Remark } from '../../../base/finding';
import { insertMembers } from '../../../notation/edit';
import { nodeAt, type JsonNode, type Member, type ObjectNode } from '../../../notation/tree';
import { explain, type Explanation } from '../../../schema/explain/explain';
import { labelOf } from '../../../schema/explain/label';
import { adviseRename, renameFix } from '../../../schema/explain/stray-key';
import { badFormats, FORMAT_SAMPLES } from '../../../schema/explain/string-formats';
import type { Match } from '../../../schema/match';
import { replace, spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import { isAtLeast, isStandIn, matchOf, type Manifest } from '../manifest';
import { parseTimestamp } from '../time';
import { wrongVersion } from './version';

/** What only signing can supply, so that no fix may make it up. */
const MADE_BY_SIGNING = ['signature', 'value', 'publicKeySpkiB64'];

/** What the schema says, with formats enforced, and near misses among the fields that it does not know. */
export function shapeFindings(manifest: Manifest): Finding[] {
  const { site } = manifest;
  const match = matchOf(manifest);
  match.whole = 'the manifest';
  const timestamps = withCode('manifest/invalid', badTimestamps(manifest, match));
  if (site.schemaChecked) return timestamps;
  const uris = badFormats(match)
    .filter(({ node }) => !isTimestamp(match, node) && !isStandIn(manifest, node))
    .map(({ remark }) => remark);
  const violations = explain(match, site.document).map((explanation) => violation(manifest, explanation));
  const errors = [...violations, ...timestamps, ...withCode('manifest/invalid', uris)];
  const taken = new Set(errors.map(({ start }) => start));
  const strays = strayFields(manifest, match).filter(({ start }) => !taken.has(start));
  return [...errors, ...withCode('manifest/unknown-field', strays)];
}

function violation(manifest: Manifest, { problem, remark }: Explanation): Finding {
  const { root, site } = manifest;
  const { node } = problem;
  if (node.kind === 'string' && node === nodeAt(root, 'manifestVersion')) return wrongVersion(manifest, node);
  const finding = { ...remark, code: 'manifest/invalid' };
  const name = remark.repair?.kind === 'add-field' ? remark.repair.name : '';
  if (node.kind !== 'object' || !MADE_BY_SIGNING.includes(name)) return finding;
  const elided = insertMembers(site.document, node, [[name, () => (node === root ? '{ ... }' : '"..."')]]);
  return {
    ...finding,
    message: `${finding.message}; "specimen sign" or the Sign Manifest command adds it`,
    repair: undefined,
    fixes: site.fence ? [{ title: `Add ${quote(name)}, elided`, edits: elided, preferred: true }] : [],
  };
}

function isTimestamp(match: Match, node: JsonNode): boolean {
  return match.schemasAt(node).some(({ keywords }) => keywords.format === 'date-time');
}

/** Judged by the parser that reads the window, so that no time is let through and then goes unchecked. */
function badTimestamps(manifest: Manifest, match: Match): Remark[] {
  return [...match.entries].flatMap(([node]) => {
    if (node.kind !== 'string' || !isTimestamp(match, node) || isStandIn(manifest, node)) return [];
    if (parseTimestamp(node.value) !== undefined) return [];
    const sample = quote(FORMAT_SAMPLES['date-time']);
    return [{ ...spanOf(node), message: `${labelOf(node)} must be an RFC 3339 date-time, such as ${sample}` }];
  });
}

function strayFields(manifest: Manifest, match: Match): Remark[] {
  return [...match.entries].flatMap(([object]) =>
    object.kind === 'object'
      ? [...object.members.values()]
          .filter(({ name }) => !match.declares(object, name))
          .flatMap((member) => strayField(manifest, match, object, member) ?? [])
      : [],
  );
}

function strayField(manifest: Manifest, match: Match, object: ObjectNode, member: Member): Remark | undefined {
  if (object === manifest.root && member.name === 'shards' && isAtLeast(manifest, '0.3')) {
    const message = `evaluators ignore "shards" in version ${manifest.version}; it is now "facets", of the type "um:Facet"`;
    return { ...member.key, message, fixes: object.members.has('facets') ? [] : [renameShards(member)] };
  }
  const advice = adviseRename(match, object, member);
  if (!advice) return undefined;
  const message = `${quote(member.name)} is not a field of ${labelOf(object, match.whole)}${advice.hint}`;
  return { ...member.key, message, fixes: [advice.fix] };
}

function renameShards(member: Member): Fix {
  const fix = renameFix(member, 'facets');
  const types = (member.value.kind === 'array' ? member.value.items : [])
    .map((shard) => nodeAt(shard, '@type'))
    .flatMap((type) => (type?.kind === 'array' ? type.items : (type ?? [])))
    .filter((type) => type.kind === 'string' && type.value === 'um:Shard');
  return { ...fix, edits: [...fix.edits, ...types.map((type) => replace(type, '"um:Facet"'))] };
}
