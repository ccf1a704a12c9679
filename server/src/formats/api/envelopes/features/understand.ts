import { rpcNodeOf } from '../../../../examples/json-rpc';
import { holds } from '../../../../text/span';
import type { Understanding } from '../../../../workspace/feature-types';
import type { FileSite } from '../../../../workspace/format';
import { isCheckedByAnnotation } from '../annotated';
import { bodiesOf } from '../http/bodies';
import { matchPayload, type Payload } from '../payload';
import { argumentPayloads, parametersNodeOf, parametersPayload, resultPayloads } from '../rpc/parts';
import { messagesAt, type AtCursor } from './cursor';

export function understand(file: FileSite, offset = 0): Understanding | undefined {
  const { http, rpc } = messagesAt(file, offset);
  const payload = [...inRpc(rpc, offset), ...inHttp(http)][0];
  const site = (rpc ?? http)?.site;
  if (!payload || !site || isCheckedByAnnotation(site, payload)) return undefined;
  const { match, payload: shown } = matchPayload(payload);
  return { match, payload: shown };
}

function inHttp(http: AtCursor['http']): Payload[] {
  const route = http?.found[0]?.operation;
  return http && route ? bodiesOf(http.site, route, 'status' in http.message ? http.message.status : undefined) : [];
}

function inRpc(rpc: AtCursor['rpc'], offset: number): Payload[] {
  const callee = rpc?.callees[0];
  if (!rpc || !callee) return [];
  const node = rpcNodeOf(rpc.site, rpc.message);
  if (rpc.message.kind === 'result') return resultPayloads(node, callee);
  const given = parametersNodeOf(node, callee);
  const argument = argumentPayloads(given, callee.operation).filter((each) => holds(each.node, offset));
  return given?.kind === 'object' ? [...argument, parametersPayload(given, callee.operation)] : argument;
}
