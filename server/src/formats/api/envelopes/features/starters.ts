import type { JsonValue } from '../../../../notation/value';
import { isJson } from '../../../../page/fence-line';
import { unlessFaulty } from '../../../../schema/load/fault';
import type { Schema } from '../../../../schema/load/schema';
import { sampleOf } from '../../../../schema/sample';
import type { View } from '../../../../schema/visibility';
import type { Starter } from '../../../../workspace/feature-types';
import type { JsonSite } from '../../../../workspace/format';
import { bodySchemasOf } from '../http/bodies';
import { routesOf, viewOf, type Route } from '../http/routes';
import { methodsOf, type Method } from '../rpc/methods';
import { scenesAt } from '../scene';

/** Each costs a sample, and nobody scrolls further. */
export const MOST_STARTERS = 300;

/** For an empty fence that is not marked as HTTP, a call of each method or a request to each route; under a start line, its body. */
export function starters(site: JsonSite): Starter[] {
  const language = site.fence?.language.toLowerCase();
  if (site.http) {
    const { found = [], status } = scenesAt(site, site.http.end).http ?? {};
    const value = found[0] && bodyFor(found[0].operation, status);
    return value === undefined ? [] : [{ label: `body for ${found[0]?.operation.label}`, value, own: true }];
  }
  const calls = language === '' || isJson(language ?? '') ? methodsOf(site).slice(0, MOST_STARTERS).map(callOf) : [];
  const routes = language === '' ? routesOf(site).slice(0, MOST_STARTERS) : [];
  return [
    ...calls,
    ...routes.map((route) => ({
      label: route.label,
      detail: route.definition.text('summary'),
      value: null,
      text: requestTo(route),
      own: true,
    })),
  ];
}

function callOf({ label, definition, parameters }: Method): Starter {
  const given = parameters.flatMap((each): [string, JsonValue][] => {
    const name = each?.text('name') ?? '';
    if (each?.get('required') !== true) return [];
    return [[name, sample(each.child('schema'), { op: '', direction: 'request' }, name) ?? '...']];
  });
  const isByPlace = definition.text('paramStructure') === 'by-position';
  const params = isByPlace ? given.map(([, value]) => value) : Object.fromEntries(given);
  const isNotification = definition.get('result') === undefined;
  const value = {
    jsonrpc: '2.0',
    ...(!isNotification && { id: 1 }),
    method: label,
    ...(given.length > 0 && { params }),
  };
  return { label: `${label} call`, detail: definition.text('summary'), value, own: true };
}

/** In lines with no margin. */
export function requestTo(route: Route): string {
  const body = bodyFor(route);
  return body === undefined
    ? route.label
    : `${route.label}\nContent-Type: application/json\n\n${JSON.stringify(body, null, 2)}`;
}

function bodyFor(route: Route, status?: string): JsonValue | undefined {
  const [schema] = unlessFaulty(() => bodySchemasOf(route, status, 'application/json')) ?? [];
  return sample(schema, viewOf(route, status === undefined ? 'request' : 'response'));
}

function sample(schema: Schema | undefined, view: View, name?: string): JsonValue | undefined {
  return schema && unlessFaulty(() => sampleOf({ name, schemas: [schema] }, view));
}
