import { blocksIn } from '../../../../examples/exchanges/blocks';
import { rpcNodeOf } from '../../../../examples/json-rpc';
import type { Call, Request, Response, Result } from '../../../../page/exchanges';
import { holds } from '../../../../text/span';
import type { FileSite } from '../../../../workspace/format';
import { resolveRequest, type Resolution } from '../http/find-route';
import { resolveCall, type Callee } from '../rpc/methods';
import { sceneOf, type Scene } from '../scene';

/** The messages at a cursor, with the operations that they are of. One value may be both kinds. */
export interface AtCursor {
  http?: Scene<Request | Response> & Resolution;
  rpc?: Scene<Call | Result> & { callees: Callee[] };
}

export function messagesAt(file: FileSite, offset: number): AtCursor {
  const block = blocksIn(file).find(({ fence }) => holds(fence, offset));
  const value = block?.read().values.findLastIndex(({ span }) => span.start <= offset);
  const found: AtCursor = {};
  for (const { message, answers } of block?.turns ?? []) {
    if (!block || message.value !== value) continue;
    const sent = answers ?? message;
    if ((message.kind === 'request' || message.kind === 'response') && sent.kind === 'request') {
      const scene = sceneOf(block, message, answers);
      found.http = { ...scene, ...resolveRequest(file, sent, scene.versions) };
    } else if ((message.kind === 'call' || message.kind === 'result') && sent.kind === 'call') {
      const scene = sceneOf(block, message, answers);
      if (holds(rpcNodeOf(scene.site, message), offset))
        found.rpc = { ...scene, callees: resolveCall(file, sent, scene.versions) };
    }
  }
  return found;
}
