import { typeOf } from '../../../schema/elision';
import type { Schema } from '../../../schema/load/schema';
import { entriesOf, operationsIn } from '../follow';
import type { Collection, EmbeddedExample, Use } from './collection';

const STRUCTURED = /[/+](json|yaml)\s*(;|$)/i;
const REQUEST: Use = { direction: 'request' };
const RESPONSE: Use = { direction: 'response' };

/** Finds the examples of OpenAPI 3 and of Swagger 2, whose layouts never give one key two meanings. */
export class OpenApiWalk {
  private readonly seen = new Set<Schema>();

  constructor(private readonly found: Collection) {}

  document(root: Schema): void {
    const { found } = this;
    const components = root.file.apiKind === 'swagger' ? root : root.child('components');
    const reusable = (name: string): Schema[] => found.each(components?.child(name));
    for (const item of [...found.each(root.child('paths'), true), ...found.each(root.child('webhooks'))])
      this.pathItem(item);
    for (const item of reusable('pathItems')) this.pathItem(item);
    for (const callback of reusable('callbacks')) this.callback(callback);
    // What an operation uses has been seen with that operation.
    const unused = (name: string): Schema[] => reusable(name).filter((part) => !this.seen.has(part));
    for (const parameter of unused('parameters')) this.parameter(parameter, REQUEST);
    for (const body of unused('requestBodies')) this.content(body, REQUEST);
    for (const response of unused('responses')) this.response(response, RESPONSE);
    for (const header of unused('headers')) this.parameter(header, RESPONSE);
  }

  private pathItem(item: Schema): void {
    if (this.seen.has(item)) return;
    this.seen.add(item);
    for (const parameter of this.found.each(item.child('parameters'))) this.parameter(parameter, REQUEST);
    for (const [, operation] of operationsIn(item)) this.operation(this.found.follow(operation));
  }

  private operation(operation: Schema | undefined): void {
    if (!operation) return;
    const { found } = this;
    const name = operation.text('operationId');
    const [request, response] = [REQUEST, RESPONSE].map((use) => ({ ...use, operation: name })) as [Use, Use];
    for (const parameter of found.each(operation.child('parameters'))) this.parameter(parameter, request);
    this.content(found.follow(operation.child('requestBody')), request);
    for (const each of found.each(operation.child('responses'), true)) this.response(each, response);
    for (const callback of found.each(operation.child('callbacks'))) this.callback(callback);
  }

  private callback(callback: Schema): void {
    for (const item of this.found.each(callback, true)) this.pathItem(item);
  }

  private response(response: Schema, use: Use): void {
    this.content(response, use);
    for (const header of this.found.each(response.child('headers'))) this.parameter(header, use);
    const schema = response.child('schema');
    if (!schema) return;
    this.found.addSchema(schema);
    for (const [mediaType, value] of entriesOf(response.child('examples')))
      this.found.add({ value, schema, use, isEncoded: encodedIn(mediaType, schema) });
  }

  /** Headers have the same form. */
  private parameter(parameter: Schema, use: Use): void {
    this.content(parameter, use);
    const [[, media] = []] = entriesOf(parameter.child('content'));
    const isOwnSchema = parameter.get('type') !== undefined && !!parameter.file.dialect.nullable;
    const schema = parameter.child('schema') ?? media?.child('schema') ?? (isOwnSchema ? parameter : undefined);
    if (!schema) return;
    const isEncoded = (text: string): boolean => /[,;=|\s]/.test(text) && /array|object/.test(typeOf([schema]) ?? '');
    this.examples(parameter, schema, use, isEncoded);
  }

  private content(holder: Schema | undefined, use: Use): void {
    if (holder) this.seen.add(holder);
    for (const [mediaType, written] of entriesOf(holder?.child('content'))) {
      const media = this.found.follow(written);
      const schema = media?.child('schema');
      if (media && schema) this.examples(media, schema, use, encodedIn(mediaType, schema));
      for (const [, encoding] of entriesOf(media?.child('encoding'))) {
        for (const header of this.found.each(encoding.child('headers')))
          if (!this.seen.has(header)) this.parameter(header, use);
      }
    }
  }

  private examples(holder: Schema, schema: Schema, use: Use, isEncoded: EmbeddedExample['isEncoded']): void {
    const { found } = this;
    if (schema !== holder) found.addSchema(schema);
    const named = found.each(holder.child('examples')).map((example) => found.valueOf(example));
    for (const value of [holder.child('example'), holder.child('x-example'), ...named])
      if (value) found.add({ value, schema, use, isEncoded });
  }
}

function encodedIn(mediaType: string, schema: Schema): EmbeddedExample['isEncoded'] {
  return STRUCTURED.test(mediaType) ? undefined : () => typeOf([schema]) !== 'string';
}
