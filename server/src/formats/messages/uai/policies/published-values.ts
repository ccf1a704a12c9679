import type { Finding } from '../../../../base/finding';
import { LIMITS } from '../../../../base/limits';
import { nodeAt, type JsonNode } from '../../../../notation/tree';
import { closest } from '../../../../text/near-miss';
import { spanOf } from '../../../../text/span';
import { didYouMean, listOf, quote } from '../../../../text/wording';
import { shownText } from '../../keyless/check';
import { fieldNameOf, type Message } from '../../keyless/message';
import { isKnownProfile } from '../../keyless/registry';
import { bodyOf, changeTo } from './fields';

/** By profile, the body's fields that take published values, and the envelope's `$defs` entry that has those. */
const FIELDS: Record<string, Record<string, string>> = {
  'uai.intent.request.v1': { requested_profile: 'profile', response_profile: 'profile' },
  'uai.task.status.v1': { result_profile: 'profile' },
  'uai.error.v1': { code: 'error_code' },
  'uai.capability.statement.v1': {
    input_profiles: 'profile',
    output_profiles: 'profile',
    async_profiles: 'profile',
    transport_bindings: 'binding',
    conformance_levels: 'level',
    error_codes: 'error_code',
  },
};

export function publishedValues(message: Message): Finding[] {
  return Object.entries(FIELDS).flatMap(([profile, fields]) =>
    Object.entries(fields).flatMap(([name, set]) => {
      const node = nodeAt(bodyOf(message, profile), name);
      // The schema reports a list where one value belongs, and the reverse.
      if (!node || (node.kind === 'array') !== (profile === 'uai.capability.statement.v1')) return [];
      return unpublished(message, node.kind === 'array' ? node.items : [node], set);
    }),
  );
}

function unpublished(message: Message, nodes: JsonNode[], set: string): Finding[] {
  const schema = message.site.workspace.bundled.installed('uai/envelope').definition(set);
  const values = schema?.get('examples') as string[];
  const isPublished = set === 'profile' ? isKnownProfile : (value: string): boolean => values.includes(value);
  return nodes
    .flatMap((node) => shownText(message, node) ?? [])
    .filter(({ value }) => !isPublished(value))
    .slice(0, LIMITS.diagnosticsPerFile + 1)
    .map((node) => {
      const likely = closest(node.value, values);
      const advice = didYouMean(likely) || `; those are ${listOf(values.map(quote), 'and')}`;
      return {
        ...spanOf(node),
        code: 'uai/unpublished-value',
        message: `${quote(node.value)} in ${quote(fieldNameOf(node))} is not a published ${schema?.text('title')}${advice}`,
        fixes: likely ? [changeTo(node, likely)] : [],
      };
    });
}
