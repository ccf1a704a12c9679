import { headerOf } from '../../../../notation/http/head';
import { mayBeAnswer } from '../../../../page/pairing';
import { conjunctsOf } from '../../../../schema/all-of';
import { typeOf } from '../../../../schema/elision';
import type { Schema } from '../../../../schema/load/schema';
import type { JsonSite } from '../../../../workspace/format';
import { entriesOf, follow } from '../../follow';
import { shareKnown, type Payload } from '../payload';
import { parametersOf, viewOf, type Route } from './routes';

const JSON_TYPE = /[/+]json$/;
const STREAM_TYPE = /(?:ndjson|jsonl(?:ines)?|json-seq|event-stream)$/;
const ANY_TYPE = /^(?:application|\*)\/\*$/;
const LEAST_SHARE_KNOWN = 0.5;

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

/**
 * One value of a body, with each schema that it may have; none if it is not JSON. `status` is absent in a request.
 * Throws a `SchemaFault`.
 */
export function bodiesOf(site: JsonSite, route: Route, status?: string): Payload[] {
  if (site.parsed.empty || site.parsed.bare) return [];
  if (status !== '') return payloadsOf(site, route, status);
  // With no status, it is of the responses that know the most of it. What follows a command may also be none.
  const payloads = statusesOf(route).flatMap(([listed]) => payloadsOf(site, route, listed));
  const shares = payloads.map(shareKnown);
  const most = Math.max(LEAST_SHARE_KNOWN, ...shares);
  const asRequest = Math.max(0, ...payloadsOf(site, route).map(shareKnown));
  const isResponse =
    most > asRequest || (most === asRequest && (!!site.http || !site.fence || mayBeAnswer(site.fence)));
  return isResponse ? payloads.filter((_, i) => shares[i] === most) : [];
}

/** `type` is the media type, if one is shown. Throws a `SchemaFault`. */
export function bodySchemasOf(route: Route, status: string | undefined, type: string | undefined): Schema[] {
  const holder = status === undefined ? requestBodyOf(route) : responseBodyOf(route, status);
  return holder ? schemasIn(follow(holder), essenceOf(type)) : [];
}

function payloadsOf({ http, root }: JsonSite, route: Route, status?: string): Payload[] {
  const view = viewOf(route, status === undefined ? 'request' : 'response');
  const schemas = bodySchemasOf(route, status, http && headerOf(http, 'content-type')?.value);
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
  const isStream = STREAM_TYPE.test(type ?? '');
  if (type !== undefined && !JSON_TYPE.test(type) && !isStream) return [];
  const media = entriesOf(holder.child('content')).map(([key, entry]) => ({ key: essenceOf(key) ?? '', entry }));
  if (media.length === 0) return isStream ? [] : [holder.child('schema') ?? []].flat();
  const same = media.filter(({ key }) => key === type);
  const alike = media.filter(({ key }) =>
    STREAM_TYPE.test(key) ? type === undefined : !isStream && (JSON_TYPE.test(key) || ANY_TYPE.test(key)),
  );
  return (same.length > 0 ? same : alike).flatMap(
    ({ key, entry }) =>
      (STREAM_TYPE.test(key) ? itemSchemaOf(follow(entry), key) : follow(entry).child('schema')) ?? [],
  );
}

/** Before OpenAPI 3.2, a stream's `schema` is that of one item, or of a list of them. Of an event, only the data is read. */
function itemSchemaOf(media: Schema, type: string): Schema | undefined {
  const [item, whole] = [media.child('itemSchema'), media.child('schema')];
  const parts = (schema: Schema | undefined): Schema[] => conjunctsOf(schema ? [schema] : []);
  const schema = item ?? parts(whole).find(({ keywords }) => keywords.array?.rest)?.keywords.array?.rest ?? whole;
  if (!schema || typeOf([schema]) === 'string') return undefined;
  if (type !== 'text/event-stream') return schema;
  const data = parts(schema).flatMap(({ keywords }) => parts(keywords.object?.properties.get('data')));
  return (item ?? data[0]) ? data.flatMap((each) => each.child('contentSchema') ?? [])[0] : schema;
}

function essenceOf(mediaType: string | undefined): string | undefined {
  return /^\s*([\w*.+-]+\/[\w*.+-]+)/.exec(mediaType ?? '')?.[1]?.toLowerCase();
}
