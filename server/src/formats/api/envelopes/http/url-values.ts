import type { Finding, Fix } from '../../../../base/finding';
import { addItem, emptyArray, scalar, type JsonNode } from '../../../../notation/tree';
import { conjunctsOf } from '../../../../schema/all-of';
import { typeOf } from '../../../../schema/elision';
import { explain } from '../../../../schema/explain/explain';
import { badFormats } from '../../../../schema/explain/string-formats';
import { unescape } from '../../../../schema/load/references';
import type { Schema } from '../../../../schema/load/schema';
import { Match } from '../../../../schema/match';
import type { Document } from '../../../../text/document';
import { nearMiss } from '../../../../text/near-miss';
import { replace, spanOf, type Span } from '../../../../text/span';
import { didYouMean, quote } from '../../../../text/wording';
import { isPlaceholder, type Address, type Token } from './address';
import type { Alignment } from './find-route';
import { parametersOf, schemaOfParameter } from './routes';

const code = 'api/parameter';
const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const SEPARATORS = new Map([
  ['spaceDelimited', /%20|\+/],
  ['ssv', /%20|\+/],
  ['pipeDelimited', /\||%7C/i],
  ['pipes', /\||%7C/i],
  ['tsv', /%09/],
]);

/** A parameter as a request gives it, at the page's offsets. */
export interface GivenParameter {
  parameter: Schema | undefined;
  /** Absent in a path. */
  name?: Token;
  value: Token;
}

/** `origin` is where the request's target starts. */
export function givenParameters(
  { operation, values }: Alignment,
  { query }: Address,
  origin: number,
): GivenParameter[] {
  const placed = (token: Token): Token => ({ ...token, start: origin + token.start, end: origin + token.end });
  const [inPath, inQuery] = [parametersOf(operation, 'path'), parametersOf(operation, 'query')];
  return [
    ...Array.from(values, ([name, value]) => ({ parameter: inPath.get(name), value: placed(value) })),
    ...query.map(({ name, value }) => ({
      parameter: inQuery.get(unescape(name.text)) ?? inQuery.get(unescape(name.text).replace(/\[\]$/, '')),
      name: placed(name),
      value: placed(value),
    })),
  ];
}

export function checkUrlValues(document: Document, alignment: Alignment, address: Address, origin: number): Finding[] {
  const given = givenParameters(alignment, address, origin);
  return given.flatMap(({ parameter, name, value }) => {
    if (!parameter) return name ? misspeltName(alignment, name) : [];
    const values = given.flatMap((other) => (other.parameter === parameter ? [other.value] : []));
    return checkValue(document, parameter, value, values, !!name);
  });
}

/** A server may take names that its document does not list, so only a misspelling is reported. */
function misspeltName({ operation }: Alignment, name: Token): Finding[] {
  const meant = isPlaceholder(name.text) ? undefined : nearMiss(name.text, parametersOf(operation, 'query').keys());
  if (meant === undefined) return [];
  const message = `${quote(name.text)} is not a parameter of ${operation.label}${didYouMean(meant)}`;
  return [{ ...spanOf(name), code, message, fixes: [changeTo(name, meant)] }];
}

export function changeTo(span: Span, text: string): Fix {
  return { title: `Change to ${text}`, edits: [replace(span, text)], preferred: true };
}

/** `all` are the values of every pair with this name, which together make an array. */
function checkValue(document: Document, parameter: Schema, value: Token, all: Token[], inQuery: boolean): Finding[] {
  const schema = schemaOfParameter(parameter);
  const style = parameter.text('style') ?? parameter.text('collectionFormat') ?? '';
  const type = schema && typeOf([schema]);
  if (!schema || type === 'object' || /^(?:matrix|label|deepObject)$/.test(style)) return [];
  const tokens = type === 'array' ? all : [value];
  if (tokens[0] !== value || tokens.some(({ text }) => text === '' || isPlaceholder(text))) return [];

  const read = (token: Token, wanted: Schema[]): JsonNode => readValue(token, wanted, inQuery);
  let node = read(value, [schema]);
  if (type === 'array') {
    const items = conjunctsOf([schema]).flatMap(({ keywords }) => keywords.array?.rest ?? []);
    const array = (node = emptyArray(value.start, value.end));
    for (const token of tokens.flatMap((each) => split(each, SEPARATORS.get(style) ?? /,|%2C/i)))
      addItem(array, read(token, items));
  }
  node.member = { name: parameter.text('name') ?? '', key: spanOf(value), value: node };
  const match = new Match(schema, node, { op: '', direction: 'request' });
  // Among alternatives, a list cannot be told from a string.
  if (type === undefined && value.text.includes(',')) return [];
  const remarks = match.outcome.failed ? explain(match, document) : badFormats(match);
  return remarks.map(({ remark }) => ({ ...remark, code, repair: undefined, fixes: remark.fixes?.flatMap(asUrlFix) }));
}

function split({ text, start }: Token, separator: RegExp): Token[] {
  let from = 0;
  return text.split(separator).map((part) => {
    const at = text.indexOf(part, from);
    from = at + part.length;
    return { text: part, start: start + at, end: start + from };
  });
}

/** An address has only text, which stands for a number or a boolean where its schema takes no such string. */
function readValue({ text, start, end }: Token, schemas: Schema[], inQuery: boolean): JsonNode {
  const string = unescape(text);
  const type = typeOf(schemas);
  const flag = /^(?:true|false)$/i.test(string) || (type === 'boolean' && /^[01]$/.test(string));
  const typed = flag ? /^[t1]/i.test(string) : NUMBER.test(string) ? Number(string) : undefined;
  const spaced = inQuery ? unescape(text.replaceAll('+', ' ')) : string;
  const readings = [...(typed === undefined || type === 'string' ? [] : [typed]), string, spaced];
  const nodes = readings.map((reading) => scalar(reading, start, end));
  const fits = (node: JsonNode): boolean => schemas.every((schema) => !new Match(schema, node).outcome.failed);
  return nodes.find(fits) ?? nodes[0] ?? scalar(string, start, end);
}

/** A fix is written for JSON, where a string has quotes. */
function asUrlFix(fix: Fix): Fix[] {
  const [edit, ...others] = fix.edits;
  const text = edit && others.length === 0 ? /^"(?:[^"\\]|\\.)+"$|^[\w.-]+$/.exec(edit.text) : undefined;
  if (!edit || !text) return [];
  const value = text[0].startsWith('"') ? (JSON.parse(text[0]) as string).toWellFormed() : text[0];
  return [changeTo(edit, encodeURIComponent(value))];
}
