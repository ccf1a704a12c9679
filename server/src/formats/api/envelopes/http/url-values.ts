import type { Finding, Fix, Remark } from '../../../../base/finding';
import type { Target } from '../../../../notation/http/head';
import { parseJson } from '../../../../notation/json/parse';
import { addItem, emptyArray, scalar, type JsonNode } from '../../../../notation/tree';
import { conjunctsOf } from '../../../../schema/all-of';
import { typeOf } from '../../../../schema/elision';
import { explain } from '../../../../schema/explain/explain';
import { badFormats } from '../../../../schema/explain/string-formats';
import { unescape } from '../../../../schema/load/references';
import type { Schema } from '../../../../schema/load/schema';
import { Match } from '../../../../schema/match';
import { Document } from '../../../../text/document';
import { nearMiss } from '../../../../text/near-miss';
import { replace, spanOf, type Span } from '../../../../text/span';
import { didYouMean, quote } from '../../../../text/wording';
import { isPlaceholder, type Address, type Token } from './address';
import type { Alignment } from './find-route';
import { givenParameters, jsonQueryOf, querySlotsOf, type Slot } from './parameters';
import type { Route } from './routes';

const code = 'api/parameter';
const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const [SPACES, PIPES, COMMAS] = [[/%20|\+/], [/\||%7C/i], [/,|%2C/i, /,/]];
const SEPARATORS = new Map([
  ['spaceDelimited', SPACES],
  ['ssv', SPACES],
  ['pipeDelimited', PIPES],
  ['pipes', PIPES],
  ['tsv', [/%09/]],
]);

export function checkUrlValues(document: Document, alignment: Alignment, address: Address, target: Target): Finding[] {
  const { operation } = alignment;
  const whole = jsonQueryOf(operation);
  const given = givenParameters(alignment, address).filter(({ name }) => !whole || !name);
  if (whole && address.search) given.push({ slot: whole, value: address.search });
  return given.flatMap(({ slot, name, value }) => {
    if (!slot) return name ? misspeltName(operation, name, target) : [];
    const all = given.flatMap((other) => (other.slot === slot ? [other.value] : []));
    // The value is read at the target's indexes, where a fix finds the text that it keeps.
    const text = new Document(document.path, ' '.repeat(value.start) + value.text);
    return checkValue(text, slot, value, all, !!name).map((remark) => ({
      ...remark,
      ...target.place(remark),
      code,
      repair: undefined,
      fixes: remark.fixes?.flatMap((fix) => asUrlFix(fix, target)),
    }));
  });
}

/** A server may take names that its document does not list, so only a misspelling is reported. */
function misspeltName(route: Route, name: Token, target: Target): Finding[] {
  const meant = isPlaceholder(name.text) ? undefined : nearMiss(name.text, querySlotsOf(route).keys());
  if (meant === undefined) return [];
  const span = target.place(name);
  const message = `${quote(name.text)} is not a parameter of ${route.label}${didYouMean(meant)}`;
  return [{ ...span, code, message, fixes: [changeTo(span, meant, target)] }];
}

export function changeTo(span: Span, text: string, target?: Target): Fix {
  const edit = replace(span, text);
  return { title: `Change to ${text}`, edits: [target?.write(edit) ?? edit], preferred: true };
}

/** `all` are the values of every pair with this name, which together make an array. */
function checkValue(document: Document, slot: Slot, value: Token, all: Token[], inQuery: boolean): Remark[] {
  const { schema, style, name } = slot;
  if (!schema || /^(?:matrix|label|deepObject)$/.test(style)) return [];
  if (style === 'json') return checkJson(document, name, schema, value);
  const type = typeOf([schema]);
  const items = conjunctsOf([schema]).flatMap(({ keywords }) => keywords.array?.rest ?? []);
  const tokens = type === 'array' ? all : [value];
  const isStandIn = ({ text }: Token): boolean => text === '' || standsIn(text, name, [schema, ...items]);
  // Among alternatives, a list cannot be told from a string.
  const isUnclear = type === undefined && value.text.includes(',');
  if (type === 'object' || isUnclear || tokens[0] !== value || tokens.some(isStandIn)) return [];
  if (type !== 'array') return remarksOn(document, name, schema, readValue(value, [schema], inQuery));

  // An encoded comma is part of an item, though some clients encode those between items too.
  const [first = [], ...others] = (SEPARATORS.get(style) ?? COMMAS).map((separator) => {
    const array = emptyArray(value.start, value.end);
    for (const token of tokens.flatMap((each) => split(each, separator)))
      addItem(array, readValue(token, items, inQuery));
    return remarksOn(document, name, schema, array);
  });
  const isExploded = inQuery && style === 'form' && slot.declaration.get('explode') !== false;
  const whole = emptyArray(value.start, value.end);
  for (const token of tokens) addItem(whole, readValue(token, items, inQuery));
  const fitsOtherwise =
    others.some((remarks) => remarks.length === 0) || (isExploded && !new Match(schema, whole).outcome.failed);
  return fitsOtherwise ? [] : first;
}

/** Capitals name what to fill in, unless the values to choose from are written so too, and it is like one of them. */
function standsIn(text: string, name: string, schemas: Schema[]): boolean {
  if (!/^[A-Z_]+$/.test(text) || !isPlaceholder(text)) return isPlaceholder(text);
  const choices = conjunctsOf(schemas)
    .flatMap(({ keywords }) => keywords.choices.flatMap(({ allowed }) => allowed))
    .filter((choice) => typeof choice === 'string');
  const words = text.split('_').filter((word) => !name.toUpperCase().includes(word));
  return !nearMiss(text, choices) && !choices.some((choice) => choice.split('_').some((word) => words.includes(word)));
}

/** Its remarks go on the whole value, since decoding moves its parts. */
function checkJson(document: Document, name: string, schema: Schema, value: Token): Remark[] {
  const text = unescape(value.text);
  const { root, errors, empty } = parseJson(text);
  if (empty || (errors.length > 0 && isPlaceholder(text))) return [];
  const remarks = errors[0]
    ? [{ ...errors[0], message: `${quote(name)} must be JSON: ${errors[0].message}` }]
    : remarksOn(new Document(document.path, text), name, schema, root);
  return remarks.slice(0, 1).map((remark) => ({ ...remark, ...spanOf(value), fixes: [] }));
}

function remarksOn(document: Document, name: string, schema: Schema, node: JsonNode): Remark[] {
  node.member = { name, key: spanOf(node), value: node };
  const match = new Match(schema, node, { op: '', direction: 'request' });
  return (match.outcome.failed ? explain(match, document) : badFormats(match)).map(({ remark }) => remark);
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
function asUrlFix(fix: Fix, target: Target): Fix[] {
  const [edit, ...others] = fix.edits;
  const text = edit && others.length === 0 ? /^"(?:[^"\\]|\\.)+"$|^[\w.-]+$/.exec(edit.text) : undefined;
  if (!edit || !text) return [];
  const value = text[0].startsWith('"') ? (JSON.parse(text[0]) as string).toWellFormed() : text[0];
  return [changeTo(target.place(edit), encodeURIComponent(value), target)];
}
