import { LimitError, LIMITS } from '../../base/limits';
import { blankResult, type ParsedJson } from '../json/parse';
import type { Dialect } from '../json/tokens';
import { moveRemark } from '../move-remark';
import { elision, type JsonNode } from '../tree';
import { Builder } from './build';
import { elideDirectives } from './directives';
import { findDots, placeDots } from './dots';
import { readEvents } from './events';
import { marksDocuments, maskFence, withoutMargin } from './fence-text';
import { layOut } from './layout';

const OTHER_DOTS = /^([ \t]*)(\[\.\.\.\]|\(\.\.\.\)|<\.\.\.>|\.{4,20})(?=[ \t]*$)/gm;
const DOCUMENT_START = /^(?:%.*[\r\n]+){0,20}---(?=\s|$)/gm;

/** One YAML document as the tree that JSON would give. Never fails. `offset` is where the text starts in its file. */
export function parseYaml(text: string, offset = 0, dialect: Dialect = {}): ParsedJson {
  const source = dialect.variables ? withoutMargin(text) : text;
  return tooLarge(source, offset) ?? parseDocument(source, offset, dialect, streamOf(source));
}

/** Each document of a stream that is not empty, or else one that is. A mistake in one spares the others. */
export function parseYamlDocuments(text: string, offset = 0, dialect: Dialect = {}): [ParsedJson, ...ParsedJson[]] {
  const source = dialect.variables ? withoutMargin(text) : text;
  const refusal = tooLarge(source, offset);
  if (refusal) return [refusal];
  const stream = streamOf(source);
  const starts = [0, ...Array.from(source.matchAll(DOCUMENT_START), ({ index }) => index)];
  const [first = parseDocument(source, offset, dialect, stream), ...others] = starts
    .map((start, i) => parseDocument(source.slice(start, starts[i + 1]), offset + start, dialect, stream))
    .filter(({ empty }) => !empty);
  return [first, ...others];
}

interface Stream {
  length: number;
  isMarked: boolean;
}

function streamOf(source: string): Stream {
  return { length: source.length, isMarked: marksDocuments(source) };
}

/** Templates are often the text of a value, so one is elided only in a document that cannot be read with it. */
function parseDocument(source: string, offset: number, dialect: Dialect, stream: Stream): ParsedJson {
  const parsed = parseAsWritten(source, offset, dialect, stream);
  if (!dialect.loose || parsed.errors.length === 0 || parsed.limit) return parsed;
  const elided = elideDirectives(source, dialect).replace(OTHER_DOTS, (line, indent: string) =>
    `${indent}...`.padEnd(line.length),
  );
  // The branches of a template may each give the same key.
  return elided === source ? parsed : { ...parseAsWritten(elided, offset, dialect, stream), duplicates: [] };
}

function parseAsWritten(source: string, offset: number, dialect: Dialect, stream: Stream): ParsedJson {
  const result = blankResult();
  const masked = dialect.variables ? maskFence(source, stream.isMarked) : source;
  const dots = dialect.variables && source.includes('...') ? findDots(masked, source, offset) : [];
  try {
    const reading = readEvents(masked, source, stream.length);
    const { error, unquoted } = reading;
    result.errors = [...unquoted, ...(error ? [error] : [])].map((remark) => moveRemark(remark, offset));
    result.sound = !error && (unquoted.length === 0 || !!dialect.variables);
    result.hasUnread = unquoted.length > 0;
    const builder = new Builder(reading, source, offset, dialect, result);
    const root = builder.build();
    const bareDots = dots.find(({ start }) => source[start - offset] === '.');
    if (!root && bareDots)
      return { ...result, hasElision: true, root: alone(elision('any', bareDots.start, bareDots.end)) };
    if (!root) return { ...nothing(source, offset, result), empty: !error };
    for (const each of dots) if (placeDots(root, each)) result.hasElision = true;
    builder.repeat();
    return { ...result, root };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return refused(source, offset, error.message);
  }
}

/** Told from the marks that can lead to a value, since to parse the text is what would take the memory. */
function tooLarge(source: string, offset: number): ParsedJson | undefined {
  if (source.length <= LIMITS.yamlValues) return undefined;
  let marks = 0;
  for (const mark = /[,[{]|[-:?]\s/g; mark.test(source);)
    if (++marks > LIMITS.yamlValues)
      return refused(source, offset, `YAML with over ${LIMITS.yamlValues} values is not checked`);
  return undefined;
}

function refused(source: string, offset: number, message: string): ParsedJson {
  const start = offset + Math.max(0, source.search(/\S/));
  const limit = { start, end: start + 1, message };
  return { ...nothing(source, offset, { ...blankResult(), errors: [limit] }), limit };
}

function nothing(source: string, start: number, result: Omit<ParsedJson, 'root'>): ParsedJson {
  const errors = result.errors.length > 0 ? result.errors : [{ start, end: start, message: 'a YAML value is missing' }];
  return { ...result, errors, sound: false, root: alone({ kind: 'missing', start, end: start + source.length }) };
}

function alone(node: JsonNode): JsonNode {
  layOut(node);
  return node;
}
