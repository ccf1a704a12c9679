import type { ScalarEvent } from 'js-yaml';
import type { Span } from '../../text/span';
import { quote } from '../../text/wording';
import type { Dialect } from '../json/tokens';
import { elision, scalar, type JsonNode, type ScalarNode } from '../tree';
import { treeOf, type JsonValue } from '../value';
import { expandVariables, unsetVariable, variableIn } from '../variables';
import { jsYaml } from './library';

const PLAIN = 1;
const TEXT_TAGS = ['!', '!!str', '!!binary', '!!timestamp'];
export const COLLECTION_TAGS = ['!', '!!map', '!!seq', '!!set', '!!omap', '!!pairs'];
const TAGGED_TYPES = new Map([
  ['!!int', 'number'],
  ['!!float', 'number'],
  ['!!bool', 'boolean'],
  ['!!null', 'object'],
]);

/** Reads scalars by YAML 1.2's core schema, in which `no` and `2026-01-15` are text. */
export class Scalars {
  private readonly library = jsYaml();

  constructor(
    private readonly source: string,
    private readonly dialect: Dialect,
    private readonly fail: (span: Span, message: string, mayBeText?: boolean) => void,
  ) {}

  textOf(event: ScalarEvent): string {
    const text = event.valueStart < 0 ? '' : this.library.getScalarValue(this.source, event);
    return expandVariables(text, this.dialect.variables);
  }

  /** Told by the text as written, so that "\u002e\u002e\u002e" stays literal. */
  isDots({ valueStart, valueEnd }: ScalarEvent): boolean {
    return !!this.dialect.variables && valueEnd - valueStart === 3 && this.source.startsWith('...', valueStart);
  }

  nodeOf(event: ScalarEvent, tag: string | undefined, start: number, end: number): JsonNode {
    if (this.isDots(event) || isOwnTag(tag)) return elision('any', start, end);
    const text = this.textOf(event);
    if (tag === undefined ? event.style !== PLAIN : TEXT_TAGS.includes(tag)) return scalar(text, start, end);
    const { variables } = this.dialect;
    const name = variables && variableIn(this.source.slice(event.valueStart, event.valueEnd));
    if (name) {
      const value = variables.get(name);
      if (value === undefined) this.fail({ start, end }, unsetVariable(name));
      return treeOf(typeof value === 'string' ? this.resolve(value) : (value ?? null), start, end);
    }
    const value = this.resolve(text);
    // In a file it may lie far from any example, and must not stop them all.
    if (Number.isNaN(value) && !variables) return elision('any', start, end);
    if (Number.isNaN(value)) this.fail({ start, end }, `${text} has no equal in JSON; if it is text, put it in quotes`);
    if (tag !== undefined && TAGGED_TYPES.get(tag) !== typeof value)
      if (TAGGED_TYPES.has(tag)) this.fail({ start, end }, `${quote(text)} does not fit the tag ${tag}`);
      else this.fail({ start: start === end ? start - tag.length : start, end }, unknownTag(tag), true);
    return scalar(value as ScalarNode['value'], start, end);
  }

  private resolve(text: string): JsonValue {
    return this.library.CORE_SCHEMA.resolveImplicitScalarTag(text).value as JsonValue;
  }
}

/** A tag such as `!Sub` or `!reset`, by which some tool makes the value into something that only it knows. */
export function isOwnTag(tag: string | undefined): boolean {
  if (tag === undefined || TAGGED_TYPES.has(tag) || TEXT_TAGS.includes(tag) || COLLECTION_TAGS.includes(tag))
    return false;
  return /^!(?:<.*>|!?[a-z][\w.:!/-]*)$/i.test(tag);
}

export function unknownTag(tag: string): string {
  return `${quote(tag)} is read as a tag, and does not fit this value; if it is text, put it in quotes`;
}
