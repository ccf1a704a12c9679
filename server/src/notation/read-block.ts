import type { Document } from '../text/document';
import type { Span } from '../text/span';
import type { HttpHead } from './http/head';
import { splitMessages } from './http/messages';
import { parseJson, type ParsedJson } from './json/parse';
import { parseValues } from './json/parse-values';
import type { Dialect } from './json/tokens';
import { parseYamlDocuments } from './yaml/parse';

/** One of the values in a fence. Together, their spans cover its body. */
export interface BlockValue extends Span {
  /** The head of the message whose body it is in. */
  http?: HttpHead;
  parsed: ParsedJson;
}

type Found = Omit<BlockValue, 'end'>;

/** Reads a fence by the looser dialect. There is always one value, though it may be `empty`. */
export function readBlock(
  { language, body, bodyStart }: { language: string; body: string; bodyStart: number },
  document: Document,
  variables: Dialect['variables'],
): BlockValue[] {
  const name = language.toLowerCase();
  const dialect = dialectOf(name, variables);
  const found = /^ya?ml$/.test(name)
    ? parseYamlDocuments(withLineEndings(body, bodyStart, document), bodyStart, dialect).map((parsed): Found => ({
        start: parsed.root.start,
        parsed,
      }))
    : readMessages(name, body, bodyStart, document, dialect);
  return found.map((value, i) => ({
    ...value,
    start: i === 0 ? bodyStart : value.start,
    end: found[i + 1]?.start ?? bodyStart + body.length,
  }));
}

/** A fence's body has a space for the carriage return of a CRLF, which would count in a text of several lines. */
export function withLineEndings(body: string, bodyStart: number, { text }: Document): string {
  return body.replace(/ (?=\n)/g, (space, at: number) => (text[bodyStart + at] === '\r' ? '\r' : space));
}

export function dialectOf(language: string, variables: Dialect['variables']): Dialect {
  const name = language.toLowerCase();
  return { variables, loose: true, superset: name === 'jsonc' || name === 'json5' ? name : undefined };
}

function readMessages(name: string, body: string, bodyStart: number, document: Document, dialect: Dialect): Found[] {
  const messages =
    name === 'json5'
      ? [{ start: bodyStart, body, bodyStart, head: undefined }]
      : splitMessages(body, bodyStart, document, name === 'http');
  return messages.flatMap((message) =>
    parseValues(message.body, message.bodyStart, dialect).map((parsed, i): Found => ({
      start: i === 0 ? message.start : parsed.root.start,
      http: message.head,
      parsed,
    })),
  );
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
