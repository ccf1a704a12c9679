import { Ajv } from 'ajv';
import { options, schemas } from './validators.json';

// The build puts Ajv's standalone code for the same schemas in this module's place, so the product holds no compiler.

const ajv = new Ajv(options);

export const validators = new Map<string, (data: unknown) => boolean>(
  Object.entries(schemas).map(([name, schema]) => [name, ajv.compile(schema)]),
);
