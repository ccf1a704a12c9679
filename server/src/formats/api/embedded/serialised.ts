import { parseJson } from '../../../notation/json/parse';
import { addItem, addMember, elision, emptyArray, emptyObject, scalar, type JsonNode } from '../../../notation/tree';
import { treeOf, valueOf } from '../../../notation/value';
import { conjunctsOf } from '../../../schema/all-of';
import { typeOf } from '../../../schema/elision';
import { unescape } from '../../../schema/load/references';
import type { Schema } from '../../../schema/load/schema';
import { Match } from '../../../schema/match';
import type { Span } from '../../../text/span';

/** How a value is put into text: by a media type, by a parameter's style, or by the one within the other. */
export interface Encoding {
  mediaType?: string;
  parameter?: Schema;
  /** The example is surely that text. Otherwise a string may be the text or the value itself. */
  isCertain?: boolean;
  /** The schema is for each item of a sequence. */
  isForItems?: boolean;
}

/** A text that is not what its media type says. */
export class Malformed extends Error {}

const JSON_TYPE = /[/+]json\s*(;|$)/i;
const DATA_TYPE = /[/+](json|yaml)\s*(;|$)/i;
const JSON_SEQUENCE = /[/+-](jsonl|jsonlines|ndjson|json-seq)\s*(;|$)/i;
const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const SEPARATORS: Record<string, RegExp | undefined> = {
  spaceDelimited: /%20|[ +]/,
  ssv: /%20|[ +]/,
  pipeDelimited: /\||%7C/i,
  pipes: /\||%7C/i,
  tsv: /\t|%09/,
  label: /[.,]/,
};

/** Reads an example that shows a value as it is sent. Every node lies where the string does; what cannot be read is elided. */
export class SerialisedText {
  constructor(
    private readonly at: Span,
    private readonly encoding: Encoding,
  ) {}

  /** The values that the schema is for; undefined if the string is the value itself. Throws `Malformed`. */
  read(text: string, schema: Schema): JsonNode[] | undefined {
    const { mediaType = '', isCertain, isForItems } = this.encoding;
    const type = typeOf([schema]);
    const isEvents = mediaType.startsWith('text/event-stream') && (isForItems || (isCertain && type === 'array'));
    if (isEvents || (JSON_SEQUENCE.test(mediaType) && (isForItems || type !== 'string'))) {
      const items = isEvents ? eventsIn(text).map(this.tree) : recordsIn(text).map((record) => this.json(record));
      // Before `itemSchema`, authors described either the list or its items.
      return type === 'array' && !isForItems ? [this.list(items)] : items;
    }
    const value = isForItems ? this.unread() : this.value(text, schema);
    return value && [value];
  }

  private value(text: string, schema: Schema): JsonNode | undefined {
    const { mediaType, parameter } = this.encoding;
    if (mediaType === undefined) return parameter && this.styled(text, schema, parameter);
    const isInAddress = /^(query|querystring|path|cookie)$/.test(parameter?.text('in') ?? '');
    const bare = parameter && isInAddress ? withoutPrefix(text.replace(/^\?/, ''), `${parameter.text('name')}=`) : text;
    if (mediaType.includes('x-www-form-urlencoded')) return this.fields(bare, schema, '&');
    return this.body(isInAddress ? unescape(bare) : bare, schema, mediaType);
  }

  private body(text: string, schema: Schema, mediaType: string): JsonNode | undefined {
    const { isCertain, parameter } = this.encoding;
    const type = typeOf([schema]);
    if (JSON_TYPE.test(mediaType) && (isCertain || (parameter && type !== 'string' && /^\s*[[{]/.test(text))))
      return this.json(text);
    if (DATA_TYPE.test(mediaType)) return isCertain ? this.unread() : undefined;
    if (type === 'string') return undefined;
    const isPlain = mediaType.startsWith('text/plain') && /^(integer|number|boolean)$/.test(type ?? '');
    return isPlain ? this.word(text.trim(), [schema]) : this.unread();
  }

  private styled(text: string, schema: Schema, parameter: Schema): JsonNode | undefined {
    const name = parameter.text('name') ?? '';
    const isForm = /^(query|cookie|formData)$/.test(parameter.text('in') ?? '');
    const style = parameter.text('style') ?? parameter.text('collectionFormat') ?? (isForm ? 'form' : 'simple');
    const type = typeOf([schema]);
    const prefix = style === 'matrix' ? `;${name}=` : style === 'label' ? '.' : isForm ? `${name}=` : '';
    const bare = withoutPrefix(isForm && text.startsWith(`?${prefix}`) ? text.slice(1) : text, prefix);
    if (type !== 'array' && type !== 'object') {
      const isAsSent = this.encoding.isCertain || prefix === '' || bare !== text;
      if (!isAsSent || (!this.encoding.isCertain && this.fits(text, [schema]))) return undefined;
      // Among alternatives, a list cannot be told from a string.
      return type === undefined && /[,&;=]/.test(bare) ? this.unread() : this.word(bare, [schema]);
    }
    if (/^[[{]/.test(bare)) return this.encoding.isCertain || /[,\s]/.test(bare) ? this.unread() : undefined;
    const separator = SEPARATORS[style] ?? /,/;
    if (type === 'array') {
      const repeats = prefix.length > 1 ? bare.split(/&|;\s*/) : [bare];
      const words = repeats.flatMap((each) => withoutPrefix(each, `${name}=`).split(separator));
      if (repeats.length > 1 && bare === text) return this.unread();
      return this.list(bare === '' ? [] : words.map((word) => this.word(word.trim(), itemSchemas([schema]))));
    }
    if (style === 'deepObject')
      return this.fields(unescape(text).replaceAll(`${name}[`, '').replaceAll(']=', '='), schema, '&');
    if (bare.includes('=')) return this.fields(bare, schema, isForm ? /&|;\s*/ : style === 'matrix' ? ';' : separator);
    const words = bare.split(separator);
    if (words.length % 2 === 1) return words.length === 1 ? undefined : this.unread();
    return this.object(
      words.flatMap((word, i): [string, string][] => (i % 2 === 0 ? [[word, words[i + 1] ?? '']] : [])),
      schema,
    );
  }

  private fields(text: string, schema: Schema, separator: string | RegExp): JsonNode | undefined {
    if (typeOf([schema]) === 'string') return undefined;
    const pairs = text
      .trim()
      .split(separator)
      .filter(Boolean)
      .map((pair) => /^\s*([^=[\]{}"]+)=(.*)$/s.exec(pair.replace(/%5B/i, '[')));
    if (pairs.includes(null)) return this.unread();
    return this.object(
      pairs.map((pair) => [unescape(pair?.[1] ?? ''), pair?.[2] ?? '']),
      schema,
    );
  }

  /** How a field that is itself an object or a list is written depends on more than its schema. */
  private object(pairs: [string, string][], schema: Schema): JsonNode {
    const object = emptyObject(this.at.start, this.at.end);
    const declared = conjunctsOf([schema]).flatMap(({ keywords }) => [...(keywords.object?.properties ?? [])]);
    const schemasOf = (name: string): Schema[] => declared.flatMap(([key, each]) => (key === name ? each : []));
    // The fields of an object within it may stand among its own.
    const nests = declared.some(([, each]) => typeOf([each]) === 'object');
    object.partial = object.excerpt = nests;
    for (const [name, text] of new Map(pairs)) {
      const schemas = schemasOf(name);
      const isScalar = schemas.length > 0 && !/^(array|object)$/.test(typeOf(schemas) ?? '');
      if (schemas.length > 0 || !nests)
        addMember(object, { name, key: this.at, value: isScalar ? this.word(text, schemas) : this.unread() });
    }
    return object;
  }

  /** Text stands for a number or a boolean where its schemas take no such string. */
  private word(written: string, schemas: Schema[]): JsonNode {
    const text = unescape(written);
    const typed = NUMBER.test(text) ? [Number(text)] : /^(true|false)$/.test(text) ? [text === 'true'] : [];
    const readings = [...(typeOf(schemas) === 'string' ? [] : typed), text, unescape(written.replaceAll('+', ' '))];
    return this.tree(readings.find((reading) => this.fits(reading, schemas)) ?? readings[0] ?? text);
  }

  private fits(value: string | number | boolean, schemas: Schema[]): boolean {
    return schemas.every((schema) => !new Match(schema, scalar(value, 0, 0)).outcome.failed);
  }

  private json(text: string): JsonNode {
    const { root, errors } = parseJson(text);
    if (!errors[0]) return this.tree(valueOf(root));
    if (!this.encoding.isCertain) return this.unread();
    throw new Malformed(`this text is not valid JSON: ${errors[0].message}`);
  }

  private list(items: JsonNode[]): JsonNode {
    const array = emptyArray(this.at.start, this.at.end);
    for (const item of items) addItem(array, item);
    return array;
  }

  private readonly tree = (value: Parameters<typeof treeOf>[0]): JsonNode => treeOf(value, this.at.start, this.at.end);

  private unread(): JsonNode {
    return elision('any', this.at.start, this.at.end);
  }
}

function withoutPrefix(text: string, prefix: string): string {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text;
}

function itemSchemas(schemas: Schema[]): Schema[] {
  return conjunctsOf(schemas).flatMap(({ keywords }) => keywords.array?.rest ?? []);
}

function recordsIn(text: string): string[] {
  return text.split(text.includes('\x1e') ? '\x1e' : '\n').filter((record) => record.trim() !== '');
}

/** Server-sent events as OpenAPI models them: `retry` is a number, and all else is text. */
function eventsIn(text: string): Record<string, string | number>[] {
  return text.split(/(?:\r?\n){2,}/).flatMap((block) => {
    const event: Record<string, string | number> = {};
    for (const [, name = '', value = ''] of block.matchAll(/^(data|event|id|retry): ?(.*)/gm)) {
      if (name === 'retry') event[name] = /^\d+$/.test(value) ? Number(value) : value;
      else event[name] = name === 'data' && name in event ? `${event[name]}\n${value}` : value;
    }
    return Object.keys(event).length > 0 ? [event] : [];
  });
}
