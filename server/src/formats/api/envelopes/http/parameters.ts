import { conjunctsOf } from '../../../../schema/all-of';
import { typeOf } from '../../../../schema/elision';
import { unescape } from '../../../../schema/load/references';
import type { Schema } from '../../../../schema/load/schema';
import { entriesOf } from '../../follow';
import { followed } from '../operation';
import type { Address, Token } from './address';
import type { Alignment } from './find-route';
import { parametersOf, type Route } from './routes';

/** What one name in a path or a query stands for: a parameter, or a field of one that is spread over the query. */
export interface Slot {
  name: string;
  /** The parameter, or the field's schema. */
  declaration: Schema;
  schema?: Schema;
  /** How a list or an object is written; `json` for a parameter with JSON `content`. */
  style: string;
}

/** A value that a request gives, at the indexes of its target. */
export interface Given {
  slot: Slot | undefined;
  /** Absent in a path. */
  name?: Token;
  value: Token;
}

export function givenParameters({ operation, values }: Alignment, { query }: Address): Given[] {
  const [inPath, inQuery] = [parametersOf(operation, 'path'), querySlotsOf(operation)];
  return [
    ...Array.from(values, ([name, value]) => {
      const parameter = inPath.get(name);
      return { slot: parameter && slotOf(parameter), value };
    }),
    ...query.map(({ name, value }) => ({
      slot: inQuery.get(unescape(name.text)) ?? inQuery.get(unescape(name.text).replace(/\[\]$/, '')),
      name,
      value,
    })),
  ];
}

/** Every name that the route's query may have. */
export function querySlotsOf(route: Route): Map<string, Slot> {
  const own = [...parametersOf(route, 'query').values()].map(slotOf);
  const forms = [...parametersOf(route, 'querystring').values()].flatMap(
    (parameter) => contentOf(parameter, /^application\/x-www-form-urlencoded/) ?? [],
  );
  const fields = [
    ...forms.flatMap((schema) => fieldsOf(schema, (field) => field)),
    ...own.flatMap(({ name, declaration, schema, style }) => {
      if (!schema || typeOf([schema]) !== 'object') return [];
      if (style === 'deepObject') return fieldsOf(schema, (field) => `${name}[${field}]`);
      return style === 'form' && declaration.get('explode') !== false ? fieldsOf(schema, (field) => field) : [];
    }),
  ];
  return new Map([...fields, ...own].map((slot) => [slot.name, slot]));
}

/** The schema of a query that is one JSON value. */
export function jsonQueryOf(route: Route): Slot | undefined {
  return [...parametersOf(route, 'querystring').values()].map(slotOf).find(({ schema }) => schema);
}

function slotOf(declaration: Schema): Slot {
  const name = declaration.text('name') ?? '';
  if (declaration.get('content') !== undefined)
    return { name, declaration, schema: contentOf(declaration, /[/+]json\b/), style: 'json' };
  const style = declaration.text('style') ?? declaration.text('collectionFormat') ?? 'form';
  // In Swagger, a parameter is its own schema.
  const schema = declaration.child('schema') ?? (declaration.get('type') === undefined ? undefined : declaration);
  return { name, declaration, schema, style };
}

function contentOf(parameter: Schema, type: RegExp): Schema | undefined {
  const [, media] = entriesOf(parameter.child('content')).find(([key]) => type.test(key)) ?? [];
  return followed(media)?.child('schema');
}

function fieldsOf(object: Schema, nameOf: (field: string) => string): Slot[] {
  return conjunctsOf([object])
    .flatMap(({ keywords }) => [...(keywords.object?.properties ?? [])])
    .map(([field, schema]) => ({ name: nameOf(field), declaration: schema, schema, style: 'form' }));
}
