import type { Finding } from '../../../../base/finding';
import { LIMITS } from '../../../../base/limits';
import { nodeAt, type JsonNode } from '../../../../json/tree';
import { closest } from '../../../../text/near-miss';
import { spanOf } from '../../../../text/span';
import { didYouMean, listOf, quote } from '../../../../text/wording';
import { shownText } from '../../keyless/check';
import { fieldNameOf, type Message } from '../../keyless/message';
import { isKnownProfile } from '../../keyless/registry';
import { bodyOf, changeTo } from './fields';

/** The lists of a capability statement, and the envelope's `$defs` entry that has the published values of each. */
const LISTS = {
  input_profiles: 'profile',
  output_profiles: 'profile',
  async_profiles: 'profile',
  transport_bindings: 'binding',
  conformance_levels: 'level',
  error_codes: 'error_code',
};

export function publishedValues(message: Message): Finding[] {
  const statement = bodyOf(message, 'uai.capability.statement.v1');
  const inLists = Object.entries(LISTS).flatMap(([name, set]) => {
    const list = nodeAt(statement, name);
    return list?.kind === 'array' ? unpublished(message, list.items, set) : [];
  });
  const code = nodeAt(bodyOf(message, 'uai.error.v1'), 'code');
  return code ? unpublished(message, [code], 'error_code') : inLists;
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
