import type { Finding } from '../../../../base/finding';
import { nodeAt } from '../../../../notation/tree';
import { closest } from '../../../../text/near-miss';
import { spanOf } from '../../../../text/span';
import { didYouMean, listOf, quote } from '../../../../text/wording';
import type { Message } from '../../keyless/message';
import { isAgentProfile, UAI_PROFILES } from '../../keyless/registry';
import { changeTo } from './fields';

export function profile({ keyed, site }: Message): Finding[] {
  const node = nodeAt(keyed, 'profile');
  if (node?.kind !== 'string' || UAI_PROFILES.includes(node.value)) return [];
  if (isAgentProfile(node.value)) {
    const message = `the body of ${quote(node.value)} is not published, so only the envelope was checked`;
    return [{ ...spanOf(node), code: 'uai/unchecked-body', message }];
  }
  if (site.schemaChecked) return [];
  const likely = closest(node.value, UAI_PROFILES);
  const advice = didYouMean(likely) || `; use ${listOf(UAI_PROFILES.map(quote), 'or')}`;
  return [
    {
      ...spanOf(node),
      code: 'uai/unknown-profile',
      message: `${quote(node.value)} is not a UAI-1 profile${advice}`,
      // Those that the body does not fit are dropped before they are offered.
      fixes: UAI_PROFILES.map((name) => changeTo(node, name, name === likely)),
    },
  ];
}
