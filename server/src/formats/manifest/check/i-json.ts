import { withCode, type Finding } from '../../../base/finding';
import { descendantsOf, type JsonNode } from '../../../notation/tree';
import { holds, spanOf } from '../../../text/span';
import { isAtLeast, type Manifest } from '../manifest';
import { flawsIn } from '../signature/input';

const FLAWS = {
  number: 'this number is too large for a double, and a manifest must be I-JSON throughout; write it as a string',
  surrogate: 'this text has half of a surrogate pair, and a manifest must be I-JSON throughout; complete or remove it',
};
const NONCHARACTER = /\p{Noncharacter_Code_Point}/u;

/** The findings on syntax, with what RFC 7493 adds: no repeated key from 0.4, and the rest of it from 0.5. */
export function withIJson(manifest: Manifest, syntax: Finding[]): Finding[] {
  if (!isAtLeast(manifest, '0.4')) return syntax;
  const { site, root, version } = manifest;
  const duplicates = site.parsed.duplicates
    .filter(({ start }) => holds(root, start))
    .map((remark) => ({
      ...remark,
      message: `${site.document.slice(remark)} appears twice, which version ${version} rejects`,
    }));
  const nodes = isAtLeast(manifest, '0.5') ? descendantsOf(root) : [];
  const flaws = flawsIn(nodes).map(({ span, kind }) => ({ ...spanOf(span), message: FLAWS[kind] }));
  return [
    ...syntax.filter(({ code }) => code !== 'example/duplicate-key'),
    ...withCode('manifest/invalid', [...duplicates, ...flaws]),
    ...nodes.flatMap(noncharacter),
  ];
}

/** Only a warning, since upstream names neither the rule nor a case of it. */
function noncharacter(node: JsonNode): Finding[] {
  const inKey = node.member && NONCHARACTER.test(node.member.name) ? node.member.key : undefined;
  const span = inKey ?? (node.kind === 'string' && NONCHARACTER.test(node.value) ? node : undefined);
  const message = 'this text has a Unicode noncharacter, such as U+FFFF, which I-JSON forbids; remove it';
  return span ? [{ ...spanOf(span), code: 'manifest/nonconforming', message }] : [];
}
