import type { Finding } from '../../../base/finding';
import { isObject } from '../../../notation/value';
import { unlessFaulty } from '../../../schema/load/fault';
import type { Schema } from '../../../schema/load/schema';
import type { SchemaFile } from '../../../schema/load/schema-file';
import { VOCABULARY, type Term, type Vocabulary } from '../../../schema/load/vocabulary';
import { DIRECTIONS } from '../../../schema/visibility';
import { spanOf } from '../../../text/span';
import { annotationKey, VISIBILITY_MARK } from '../visibility-keywords';

const VISIBILITY: Term = { asserts: true, fits: (value) => typeof value === 'string' || isObject(value) };

const ANYWHERE: Vocabulary = new Map([
  ...VOCABULARY,
  ...DIRECTIONS.map((direction) => [annotationKey(direction), VISIBILITY] as const),
]);

const AT_ROOT: Vocabulary = new Map([...ANYWHERE, ['requires', { asserts: false, fits: isObject }]]);

/** JSON Schema's keywords and UCP's own. */
export function vocabularyFor(schema: Schema): Vocabulary {
  return schema.parent ? ANYWHERE : AT_ROOT;
}

/** It has a capability's name, or uses UCP's keywords. */
export function isUcpSchema(file: SchemaFile): boolean {
  const name = unlessFaulty(() => file.root.text('name')) ?? '';
  return /^[a-z][\w-]*(\.[\w-]+){2,}$/.test(name) || VISIBILITY_MARK.test(file.document.text);
}

export function missingId(file: SchemaFile): Finding[] {
  if (file.root.get('$id') !== undefined || !isUcpSchema(file)) return [];
  return [
    {
      ...spanOf(file.root.placeOf()),
      code: 'schema/missing-id',
      message: 'a UCP schema needs an "$id", so that others can refer to it by address',
    },
  ];
}
