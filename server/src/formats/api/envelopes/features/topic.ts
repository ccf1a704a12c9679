import { targetOf } from '../../../../notation/http/head';
import type { Schema } from '../../../../schema/load/schema';
import { holds, spanOf } from '../../../../text/span';
import type { Hover } from '../../../../workspace/feature-types';
import type { FileSite } from '../../../../workspace/format';
import { responseFor } from '../http/bodies';
import { givenParameters } from '../http/parameters';
import { followed } from '../operation';
import { argumentsIn, nameNodeOf, parametersNodeOf } from '../rpc/parts';
import { scenesAt, type HttpScene, type RpcScene } from '../scene';
import { describeMethod, describeParameter, describeResponse, describeRoute } from './describe-api';

/** A route, status, method or parameter in a page, with the parts of the API documents that declare it. */
interface Topic extends Hover {
  declarations: Schema[];
}

export function topicAt(file: FileSite, offset: number): Topic | undefined {
  const { http, rpc } = scenesAt(file, offset);
  return (http && inHttpLine(http, offset)) ?? (rpc && inCall(rpc, offset));
}

function inHttpLine({ site, status: code, address, found }: HttpScene, offset: number): Topic | undefined {
  const [alignment] = found;
  const { method, status } = site.http?.spans ?? {};
  if (!alignment) return undefined;
  const route = alignment.operation;
  if (code !== undefined) {
    const [key = '', written] = responseFor(route, code) ?? [];
    const response = followed(written);
    if (!status || !holds(status, offset) || !written || !response) return undefined;
    return { ...status, markdown: describeResponse(site, route, key, response), declarations: [written] };
  }
  if (!method || !site.http) return undefined;
  const text = targetOf(site.http);
  for (const { slot, name, value } of givenParameters(alignment, address)) {
    const span = text.place({ start: (name ?? value).start, end: value.end });
    if (slot && holds(span, offset))
      return {
        ...span,
        markdown: describeParameter(site, slot.declaration, slot),
        declarations: [nameOf(slot.declaration)],
      };
  }
  const path = text.place({ start: 0, end: address.path.end });
  const parts = site.http.command ? [method, path] : [{ start: method.start, end: path.end }];
  const line = parts.find((part) => holds(part, offset));
  const declarations = found.map(({ operation }) => operation.definition);
  return line && { ...line, markdown: describeRoute(site, route), declarations };
}

function inCall({ site, node: call, isResult, callees }: RpcScene, offset: number): Topic | undefined {
  const [callee] = callees;
  if (!callee || isResult) return undefined;
  const name = nameNodeOf(call, callee.isTool);
  if (name && holds(name, offset)) {
    const declarations = callees.map(({ operation }) => nameOf(operation.definition));
    return { ...spanOf(name), markdown: describeMethod(site, callee.operation), declarations };
  }
  for (const { node, parameter } of argumentsIn(parametersNodeOf(call, callee), callee.operation)) {
    const span = node.member?.key ?? ('value' in node ? node : undefined);
    if (span && holds(span, offset))
      return { ...spanOf(span), markdown: describeParameter(site, parameter), declarations: [nameOf(parameter)] };
  }
  return undefined;
}

function nameOf(part: Schema): Schema {
  return part.child('name') ?? part;
}
