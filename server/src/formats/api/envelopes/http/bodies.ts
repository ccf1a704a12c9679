import { headerOf } from '../../../../notation/http/head';
import type { Schema } from '../../../../schema/load/schema';
import type { JsonSite } from '../../../../workspace/format';
import { entriesOf, follow } from '../../follow';
import type { Payload } from '../payload';
import { parametersOf, viewOf, type Route } from './routes';

const JSON_TYPE = /[/+]json$/;

export function statusesOf({ definition }: Route): [string, Schema][] {
  return entriesOf(definition.child('responses')).filter(([status]) => !status.startsWith('x-'));
}

/** The entry for the status itself, or else for its range, or else the default. */
export function responseFor(route: Route, status: string): [string, Schema] | undefined {
  const listed = statusesOf(route);
  const entryFor = (wanted: string): [string, Schema] | undefined =>
    listed.find(([key]) => key.toLowerCase() === wanted.toLowerCase());
  const range = `${status.charAt(0)}xx`;
  const anyInRange = /xx$/i.test(status) ? listed.find(([key]) => key[0] === status[0]) : undefined;
  return entryFor(status) ?? entryFor(range) ?? anyInRange ?? entryFor('default');
}

/** The body with each schema that it may have; none if it is not JSON. `status` is absent in a request. Throws a `SchemaFault`. */
export function bodiesOf(site: JsonSite, route: Route, status?: string): Payload[] {
  const { http, parsed, root } = site;
  const holder = status === undefined ? requestBodyOf(route) : responseBodyOf(route, status);
  if (!http || !holder || parsed.empty || parsed.bare) return [];
  const view = viewOf(route, status === undefined ? 'request' : 'response');
  const schemas = schemasIn(follow(holder), essenceOf(headerOf(http, 'content-type')?.value));
  return schemas.map((schema) => ({ node: root, schema, view, code: 'api/body' }));
}

function requestBodyOf(route: Route): Schema | undefined {
  return route.definition.child('requestBody') ?? [...parametersOf(route, 'body').values()][0];
}

function responseBodyOf(route: Route, status: string): Schema | undefined {
  const [key, response] = responseFor(route, status) ?? [];
  const success = (each: string): boolean => each.startsWith('2');
  // Beside a listed success, the default describes errors.
  const isMisplaced = key === 'default' && success(status) && statusesOf(route).some(([other]) => success(other));
  return isMisplaced ? undefined : response;
}

function schemasIn(holder: Schema, type: string | undefined): Schema[] {
  if (type !== undefined && !JSON_TYPE.test(type)) return [];
  const media = entriesOf(holder.child('content')).map(([key, entry]) => ({ key: essenceOf(key) ?? '', entry }));
  const same = media.filter(({ key }) => key === type);
  const alike = media.filter(({ key }) => JSON_TYPE.test(key) || /^(?:application|\*)\/\*$/.test(key));
  const holders = media.length === 0 ? [holder] : (same.length > 0 ? same : alike).map(({ entry }) => follow(entry));
  return holders.flatMap((each) => each.child('schema') ?? []);
}

function essenceOf(mediaType: string | undefined): string | undefined {
  return /^\s*([\w*.+-]+\/[\w*.+-]+)/.exec(mediaType ?? '')?.[1]?.toLowerCase();
}
