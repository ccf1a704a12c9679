import type { Finding } from '../../base/finding';
import type { Schema } from '../../schema/load/schema';
import type { Vocabulary } from '../../schema/load/vocabulary';
import { besideReference } from './beside-ref';
import { closedObject } from './closed-object';
import { foreignKeywords } from './foreign-keyword';
import { misplacedKeywords } from './misplaced-keyword';
import { misspeltKeywords } from './misspelt-keyword';

/** Warnings on a schema that is valid, but does not say what its author meant. */
export function lintSchema(schema: Schema, vocabulary: Vocabulary): Finding[] {
  return [
    ...misspeltKeywords(schema, vocabulary),
    ...misplacedKeywords(schema, vocabulary),
    ...foreignKeywords(schema),
    ...besideReference(schema),
    ...closedObject(schema),
  ];
}
