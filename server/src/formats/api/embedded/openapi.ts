import type { Schema } from '../../../schema/load/schema';
import { entriesOf, operationsIn } from '../follow';
import { EITHER_WAY, type Collection, type Use } from './collection';
import { namedExamples, type Shown } from './example-objects';
import type { Encoding } from './serialised';

const REQUEST: Use = { direction: 'request' };
const RESPONSE: Use = { direction: 'response' };

/** Finds the examples of OpenAPI 3 and of Swagger 2, whose layouts never give one key two meanings. */
export class OpenApiWalk {
  private readonly seen = new Set<Schema>();

  constructor(private readonly found: Collection) {}

  document(root: Schema): void {
    const { found } = this;
    const components = root.file.apiKind === 'swagger' ? root : found.follow(root.child('components'));
    const reusable = (name: string): Schema[] => found.each(components?.child(name));
    this.pathItems(root.child('paths'), true);
    // Redoc has a name for what OpenAPI 3.0 lacks.
    for (const name of ['webhooks', 'x-webhooks']) this.pathItems(root.child(name));
    this.pathItems(components?.child('pathItems'));
    for (const callback of reusable('callbacks')) this.pathItems(callback, true);
    // What an operation uses has been seen with that operation.
    const unused = (name: string): Schema[] => reusable(name).filter((part) => !this.seen.has(part));
    for (const parameter of unused('parameters')) this.parameter(parameter, REQUEST);
    for (const body of unused('requestBodies')) this.content(body, REQUEST);
    for (const response of unused('responses')) this.response(response, RESPONSE);
    for (const header of unused('headers')) this.parameter(header, RESPONSE);
    for (const media of unused('mediaTypes')) this.media(media, EITHER_WAY, {});
    for (const [, schema] of found.entries(components?.child(root === components ? 'definitions' : 'schemas')))
      found.addSchema(schema);
  }

  /** Unlike any other reference, a path item's keeps what stands beside it. */
  private pathItems(holder: Schema | undefined, hasExtensions = false): void {
    for (const [, written] of this.found.entries(holder, hasExtensions)) {
      for (const item of [written, this.found.follow(written)]) {
        if (!item || this.seen.has(item)) continue;
        this.seen.add(item);
        for (const parameter of this.found.each(item.child('parameters'))) this.parameter(parameter, REQUEST);
        for (const [, operation] of operationsIn(item)) this.operation(this.found.follow(operation));
      }
    }
  }

  private operation(operation: Schema | undefined): void {
    if (!operation || this.seen.has(operation)) return;
    this.seen.add(operation);
    const { found } = this;
    const name = operation.text('operationId');
    const [request, response] = [REQUEST, RESPONSE].map((use) => ({ ...use, operation: name })) as [Use, Use];
    for (const parameter of found.each(operation.child('parameters'))) this.parameter(parameter, request);
    this.content(found.follow(operation.child('requestBody')), request);
    for (const each of found.each(operation.child('responses'), true)) this.response(each, response);
    for (const callback of found.each(operation.child('callbacks'))) this.pathItems(callback, true);
  }

  private response(response: Schema, use: Use): void {
    this.content(response, use);
    for (const header of this.found.each(response.child('headers'))) this.parameter(header, use);
    const schema = response.child('schema');
    if (!schema) return;
    this.found.addSchema(schema);
    for (const [mediaType, value] of entriesOf(response.child('examples')))
      this.found.add({ value, schema, use, encoding: { mediaType } });
  }

  /** Headers have the same form. */
  private parameter(parameter: Schema, use: Use): void {
    this.content(parameter, use, parameter);
    const [[mediaType, media] = []] = entriesOf(parameter.child('content'));
    const isOwnSchema = parameter.get('type') !== undefined && !!parameter.file.dialect.nullable;
    if (isOwnSchema) this.found.addDefault(parameter);
    const holder = parameter.get('schema') === undefined ? this.found.follow(media) : parameter;
    const schema = holder?.child('schema') ?? (isOwnSchema ? parameter : undefined);
    if (schema !== parameter) this.found.addSchema(schema);
    const encoding = { parameter, mediaType: holder === parameter ? undefined : mediaType };
    if (schema) for (const shown of this.shownIn(parameter)) this.add(shown, schema, use, encoding);
  }

  private content(holder: Schema | undefined, use: Use, parameter?: Schema): void {
    if (holder) this.seen.add(holder);
    for (const [mediaType, written] of this.found.entries(holder?.child('content'))) {
      const media = this.found.follow(written);
      if (media) this.media(media, use, { mediaType, parameter });
    }
  }

  private media(media: Schema, use: Use, encoding: Encoding): void {
    const { found } = this;
    this.seen.add(media);
    const [schema, itemSchema] = [media.child('schema'), media.child('itemSchema')];
    for (const each of [schema, itemSchema]) found.addSchema(each);
    for (const shown of this.shownIn(media)) {
      if (schema) this.add(shown, schema, use, encoding);
      if (itemSchema) this.addItems(shown, itemSchema, use, encoding);
    }
    this.encodings(media, use);
  }

  private encodings(holder: Schema, use: Use): void {
    const listed = ['encoding', 'prefixEncoding'].flatMap((name) => entriesOf(holder.child(name)));
    for (const encoding of [listed.map(([, each]) => each), holder.child('itemEncoding') ?? []].flat()) {
      for (const header of this.found.each(encoding.child('headers')))
        if (!this.seen.has(header)) this.parameter(header, use);
      this.encodings(encoding, use);
    }
  }

  private shownIn(holder: Schema): Shown[] {
    const single = ['example', 'x-example'].flatMap((name) => holder.child(name) ?? []);
    return [...single.map((value): Shown => ({ value, as: 'either' })), ...namedExamples(holder, this.found)];
  }

  private add({ value, as }: Shown, schema: Schema, use: Use, encoding: Encoding): void {
    const isText = as !== 'data';
    this.found.add({ value, schema, use, encoding: isText ? { ...encoding, isCertain: as === 'text' } : undefined });
  }

  /** A sequence is shown as a list or as its text. Anything else is taken for one item. */
  private addItems({ value, as }: Shown, schema: Schema, use: Use, encoding: Encoding): void {
    if (typeof value.raw === 'string' && as !== 'data')
      this.add({ value, as }, schema, use, { ...encoding, isForItems: true });
    else if (!Array.isArray(value.raw)) this.found.add({ value, schema, use });
    else for (const [, item] of entriesOf(value)) this.found.add({ value: item, schema, use });
  }
}
