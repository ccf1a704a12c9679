import { blocksIn, type Block } from '../../../../examples/exchanges/blocks';
import { rpcNodeOf } from '../../../../examples/json-rpc';
import type { Turn } from '../../../../page/exchanges';
import { unlessFaulty } from '../../../../schema/load/fault';
import type { ShownExample } from '../../../../workspace/feature-types';
import type { FileSite } from '../../../../workspace/format';
import { isCheckedByAnnotation } from '../annotated';
import { bodiesOf } from '../http/bodies';
import { resolveRequest } from '../http/find-route';
import { matchPayload, type Payload } from '../payload';
import { resolveCall } from '../rpc/methods';
import { argumentPayloads, parametersNodeOf, resultPayloads } from '../rpc/parts';
import { sceneOf } from '../scene';

/** Every body, argument and result on a page, as each operation that it may be of reads it. */
export function examples(file: FileSite): ShownExample[] {
  return blocksIn(file).flatMap((block) =>
    block.turns.flatMap((turn) =>
      (unlessFaulty(() => payloadsOf(file, block, turn)) ?? [])
        .filter((payload) => !isCheckedByAnnotation(sceneOf(block, turn.message).site, payload))
        .map((payload) => ({
          document: file.document,
          payload: payload.node,
          understand: () => matchPayload(payload),
        })),
    ),
  );
}

function payloadsOf(file: FileSite, block: Block, { message, answers }: Turn): Payload[] {
  const { site, versions } = sceneOf(block, message, answers);
  const sent = answers ?? message;
  if (sent.kind === 'request') {
    const status = message.kind === 'response' ? message.status : undefined;
    return resolveRequest(file, sent, versions).found.flatMap(({ operation }) => bodiesOf(site, operation, status));
  }
  if (sent.kind !== 'call' || (message.kind !== 'call' && message.kind !== 'result')) return [];
  const node = rpcNodeOf(site, message);
  return resolveCall(file, sent, versions).flatMap((callee) =>
    message.kind === 'result'
      ? resultPayloads(node, callee)
      : argumentPayloads(parametersNodeOf(node, callee), callee.operation),
  );
}
