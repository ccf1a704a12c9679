import type { Finding } from '../../../../base/finding';
import { isHidden, nodeAt, stringAt } from '../../../../notation/tree';
import { replace, spanOf } from '../../../../text/span';
import { quote } from '../../../../text/wording';
import { shownText } from '../../keyless/check';
import { canonicalHash } from '../../keyless/hash';
import type { Message } from '../../keyless/message';

const METHOD = { algorithm: /^sha-?256$/i, canonicalization: /^(jcs|rfc[- ]?8785)$/i };

export function checksum(message: Message): Finding[] {
  const integrity = nodeAt(message.keyed, 'integrity');
  const node = shownText(message, nodeAt(integrity, 'checksum'));
  if (!node) return [];
  const finding = { ...spanOf(node), code: 'uai/checksum' };
  for (const [name, known] of Object.entries(METHOD)) {
    const method = nodeAt(integrity, name);
    if (method && isHidden(method)) return [];
    const given = stringAt(method);
    if (given !== undefined && !known.test(given)) {
      const reason = `${quote(name)} is ${quote(given)}, and Specimen computes only sha256 over jcs`;
      return [{ ...finding, message: `"checksum" is not verified: ${reason}` }];
    }
  }
  const result = canonicalHash(message);
  if ('reason' in result)
    return result.incomplete ? [] : [{ ...finding, message: `"checksum" is not verified: ${result.reason}` }];
  if (node.value.toLowerCase().replace(/^(sha-?256:)?/, 'sha256:') === result.hash) return [];
  return [
    {
      ...finding,
      message: `"checksum" is not the canonical hash of the message as Specimen computes it, ${result.hash}`,
      fixes: [{ title: 'Recompute the checksum', edits: [replace(node, `"${result.hash}"`)], preferred: true }],
    },
  ];
}
