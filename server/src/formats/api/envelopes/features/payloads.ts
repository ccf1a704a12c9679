import { blocksIn } from '../../../../examples/exchanges/blocks';
import { unlessFaulty } from '../../../../schema/load/fault';
import { holds } from '../../../../text/span';
import type { ShownExample, Understanding } from '../../../../workspace/feature-types';
import type { FileSite } from '../../../../workspace/format';
import { isCheckedByAnnotation } from '../annotated';
import { bodiesOf } from '../http/bodies';
import { matchPayload, type Payload } from '../payload';
import { argumentPayloads, parametersNodeOf, parametersPayload, resultPayloads } from '../rpc/parts';
import { bodyValuesOf, scenesAt, scenesOf, type RpcScene, type Scene } from '../scene';

/** Every body, argument and result on a page, as each operation that it may be of reads it. */
export function examples(file: FileSite): ShownExample[] {
  return blocksIn(file)
    .flatMap(scenesOf)
    .flatMap((scene): Scene[] =>
      'request' in scene ? bodyValuesOf(scene).map((site) => ({ ...scene, site })) : [scene],
    )
    .flatMap((scene) =>
      (unlessFaulty(() => payloadsOf(scene)) ?? []).filter((payload) => !isCheckedByAnnotation(scene.site, payload)),
    )
    .map((payload) => ({ document: file.document, payload: payload.node, understand: () => matchPayload(payload) }));
}

export function understand(file: FileSite, offset = 0): Understanding | undefined {
  const { http, rpc } = scenesAt(file, offset);
  const payload = (rpc && payloadInRpc(rpc, offset)) ?? (http && payloadsOf(http)[0]);
  const site = (rpc ?? http)?.site;
  return payload && site && !isCheckedByAnnotation(site, payload) ? matchPayload(payload) : undefined;
}

function payloadsOf(scene: Scene): Payload[] {
  if ('request' in scene) return scene.found.flatMap(({ operation }) => bodiesOf(scene.site, operation, scene.status));
  const { node, isResult, callees } = scene;
  return callees.flatMap((callee) =>
    isResult ? resultPayloads(node, callee) : argumentPayloads(parametersNodeOf(node, callee), callee.operation),
  );
}

function payloadInRpc(scene: RpcScene, offset: number): Payload | undefined {
  const [callee] = scene.callees;
  if (!callee || scene.isResult) return payloadsOf(scene)[0];
  const given = parametersNodeOf(scene.node, callee);
  const argument = argumentPayloads(given, callee.operation).find(({ node }) => holds(node, offset));
  return argument ?? (given?.kind === 'object' ? parametersPayload(given, callee.operation) : undefined);
}
