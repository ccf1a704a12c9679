import type { Finding } from '../../../../base/finding';
import { nodeAt } from '../../../../notation/tree';
import { renameFix } from '../../../../schema/explain/stray-key';
import { spanOf } from '../../../../text/span';
import { didYouMean, quote } from '../../../../text/wording';
import type { Message } from '../../keyless/message';
import { bodyOf, lacks, misspelling } from './fields';

const REFERENCES = new Map([
  ['credentialed', 'credential_ref'],
  ['signed-envelope', 'signature_ref'],
]);

export function trustReferences({ keyed }: Message): Finding[] {
  const channel = nodeAt(keyed, 'trust', 'channel');
  if (channel?.kind !== 'string') return [];
  const needed = REFERENCES.get(channel.value);
  if (!needed || !lacks(channel.parent, needed) || misspelling(channel.parent, needed)) return [];
  const message = `"channel" is ${quote(channel.value)}, so "trust" needs a ${quote(needed)}`;
  return [{ ...spanOf(channel), code: 'uai/trust-reference', message }];
}

export function acceptedResponse(response: Message): Finding[] {
  const body = bodyOf(response, 'uai.intent.response.v1');
  const status = nodeAt(body, 'status');
  if (status?.kind !== 'string' || status.value !== 'accepted') return [];
  const delivery = nodeAt(response.keyed, 'delivery');
  if (!lacks(body, 'task_ref') || !lacks(delivery, 'task_ref')) return [];
  const message = '"status" is "accepted", so "body" or "delivery" needs a "task_ref" to follow the work by';
  const code = 'uai/accepted-without-task';
  // A misspelling must not turn the error into a warning, so this takes the unknown field's place.
  const misspelt = misspelling(body, 'task_ref') ?? misspelling(delivery, 'task_ref');
  if (!misspelt) return [{ ...spanOf(status), code, message }];
  return [
    { ...misspelt.key, code, message: message + didYouMean('task_ref'), fixes: [renameFix(misspelt, 'task_ref')] },
  ];
}
