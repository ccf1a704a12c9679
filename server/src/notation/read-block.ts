import type { Document } from '../text/document';
import type { Span } from '../text/span';
import { holdsCommands, readCurl } from './curl';
import { JSON_NOTATION } from './json';
import { parseJson, type ParsedJson } from './json/parse';
import type { Dialect } from './json/tokens';
import type { Block, FoundValue } from './notation';
import { notationOfLanguage } from './notations';

/** One of the values in a fence. Together, their spans cover its body. */
export type BlockValue = FoundValue & Span;

/** Reads a fence by the looser dialect. There is always one value, though it may be `empty`. */
export function readBlock(block: Block, document: Document, variables: Dialect['variables']): BlockValue[] {
  const { language, body, bodyStart } = block;
  const notation = notationOfLanguage(language) ?? JSON_NOTATION;
  const dialect = dialectOf(block, variables);
  const found = holdsCommands(block)
    ? readCurl(block, document, dialect)
    : notation.readBlock(block, document, dialect);
  return found.map((value, i) => ({
    ...value,
    start: i === 0 ? bodyStart : value.start,
    end: found[i + 1]?.start ?? bodyStart + body.length,
  }));
}

export function dialectOf({ language, annotations }: Block, variables: Dialect['variables']): Dialect {
  const name = language.toLowerCase();
  const superset = name === 'jsonc' || name === 'json5' ? name : undefined;
  return { variables, loose: true, unannotated: !annotations?.length, superset };
}

/** What holds of a fence as a whole. The root is that of its first value. */
export function joinParsed(values: BlockValue[]): ParsedJson {
  const written = values.map(({ parsed }) => parsed).filter(({ empty }) => !empty);
  const first = written[0] ?? values[0]?.parsed ?? parseJson('');
  if (written.length <= 1) return first;
  return {
    ...first,
    errors: written.flatMap(({ errors }) => errors),
    duplicates: written.flatMap(({ duplicates }) => duplicates),
    limit: written.find(({ limit }) => limit)?.limit,
    sound: written.every(({ sound }) => sound),
    hasElision: written.some(({ hasElision }) => hasElision),
  };
}
