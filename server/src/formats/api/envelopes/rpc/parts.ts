import { isGap, nodeAt, type JsonNode } from '../../../../notation/tree';
import type { Schema } from '../../../../schema/load/schema';
import type { Direction } from '../../../../schema/visibility';
import { follow } from '../../follow';
import { opNamed } from '../operation';
import type { Payload } from '../payload';
import { parametersSchema, type Callee, type Method } from './methods';

/** One argument of a call, with the descriptor of its parameter. */
export interface Argument {
  node: JsonNode;
  parameter: Schema;
}

export function nameNodeOf(call: JsonNode, isTool: boolean): JsonNode | undefined {
  return isTool ? nodeAt(call, 'params', 'name') : nodeAt(call, 'method');
}

export function parametersNodeOf(call: JsonNode, { isTool }: Callee): JsonNode | undefined {
  return isTool ? nodeAt(call, 'params', 'arguments') : nodeAt(call, 'params');
}

/** After an elision in a list, no place is known. */
export function argumentsIn(given: JsonNode | undefined, { parameters }: Method): Argument[] {
  const gap = given?.kind === 'array' ? given.items.findIndex(isGap) : -1;
  return parameters.flatMap((parameter, i) => {
    const node = nodeAt(given, given?.kind === 'array' ? i : (parameter?.text('name') ?? ''));
    return parameter && node && (gap < 0 || i < gap) ? [{ node, parameter }] : [];
  });
}

export function parametersPayload(node: JsonNode, method: Method): Payload {
  return { node, schema: parametersSchema(method), code: 'api/parameter', ...travelOf(method, 'request') };
}

export function argumentPayloads(given: JsonNode | undefined, method: Method): Payload[] {
  return argumentsIn(given, method).flatMap(({ node, parameter }) => {
    const schema = parameter.child('schema');
    const name = parameter.text('name');
    return schema ? [{ node, name, schema, code: 'api/parameter', ...travelOf(method, 'request') }] : [];
  });
}

/** Throws a `SchemaFault`. */
export function resultPayloads(response: JsonNode, { operation, isTool }: Callee): Payload[] {
  const result = nodeAt(response, 'result');
  const failure = nodeAt(result, 'isError');
  const node = isTool ? nodeAt(result, 'structuredContent') : result;
  const descriptor = operation.definition.child('result');
  const schema = node && descriptor && follow(descriptor).child('schema');
  if (!node || !schema || (isTool && failure?.kind === 'boolean' && failure.value)) return [];
  return [{ node, schema, code: 'api/body', ...travelOf(operation, 'response') }];
}

/** Either side may call a method, so only a name such as `create_cart` says that its parameters are a request. */
function travelOf({ label, api }: Method, direction: Direction): Pick<Payload, 'view' | 'isUndirected'> {
  const op = /[./]/.test(label) ? undefined : opNamed(label, api);
  return op === undefined ? { view: { op: '', direction }, isUndirected: true } : { view: { op, direction } };
}
