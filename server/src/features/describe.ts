import { URI } from 'vscode-uri';
import type { Place } from '../base/finding';
import type { JsonNode } from '../notation/tree';
import type { JsonValue } from '../notation/value';
import { conjunctsOf } from '../schema/all-of';
import { MOST_CHOICES_OFFERED } from '../schema/explain/explain-value';
import { viewName } from '../schema/explain/label';
import { unlessFaulty } from '../schema/load/fault';
import type { Schema } from '../schema/load/schema';
import type { FieldUse, Match } from '../schema/match';
import { DIRECTIONS, settingsOf, variesByView, type Direction, type Field, type View } from '../schema/visibility';
import type { Document } from '../text/document';
import { markdownCode, markdownProse, markdownText } from '../text/escape';
import { listOf, quote } from '../text/wording';
import { deprecationIn, descriptionIn, meaningOf } from './schema-text';
import { subjectOf, type Subject } from './subject';

const WORDS = { omit: 'omitted', optional: 'optional', required: 'required' };
const MOST_VALUES = 30;
const CONSTRAINTS = `format pattern minimum exclusiveMinimum maximum exclusiveMaximum multipleOf minLength maxLength
  minItems maxItems uniqueItems minProperties maxProperties default`.split(/\s+/);

/** Markdown on a key or value, for hover and for completion's details. */
export function describe(subject: Subject, view: View, value?: JsonValue): string | undefined {
  const { field, schemas, declarations } = subject;
  const [declaration] = declarations;
  if (!declaration) return undefined;
  const paragraphs = [
    introduction(subject, view),
    value !== undefined && explained(schemas, value),
    allowedValues(schemas),
    constraints(schemas),
    ...(field ? [byOperation(field), ...transitions(field)] : []),
    deprecationIn(schemas),
    [field?.extension && `From the extension ${markdownCode(field.extension)}`, schemaLink(declaration)]
      .filter(Boolean)
      .join(' · '),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}

/**
 * As `describe`, for a value under the cursor. An editor shows a wrong value's error in the same hover, and the link to
 * its fixes at the end, so that gets only what the error does not say.
 */
export function describeValue(match: Match, node: JsonNode): string | undefined {
  const subject = subjectOf(match, node);
  const problem = match.outcome.problems.find(
    (each) => each.node === node && ('value' in node || each.kind === 'choice' || each.kind === 'type'),
  );
  if (!problem || subject.declarations.length === 0)
    return describe(subject, match.view, 'value' in node ? node.value : undefined);
  const unlisted = problem.kind === 'choice' ? problem.allowed.slice(MOST_CHOICES_OFFERED) : [];
  return [introduction(subject, match.view), unlisted.length > 0 && `Also allowed: ${valueList(unlisted)}`]
    .filter(Boolean)
    .join('\n\n');
}

function introduction({ field, schemas }: Subject, view: View): string {
  const name = field?.name ?? firstText(schemas, 'title');
  const heading = [
    name && `**${markdownText(name)}**`,
    typeLabel(schemas) && markdownCode(typeLabel(schemas)),
    field && presence(field, view),
  ];
  return [heading.filter(Boolean).join(' · '), descriptionIn(schemas)].filter(Boolean).join('\n\n');
}

function explained(schemas: Schema[], value: JsonValue): string | undefined {
  const meaning = meaningOf(schemas, value);
  return meaning && meaning !== descriptionIn(schemas) ? `${markdownCode(quote(value))}: ${meaning}` : undefined;
}

export function typeLabel(schemas: Schema[]): string {
  const typesIn = (parts: Schema[]): string[] =>
    conjunctsOf(parts).find(({ keywords }) => keywords.types)?.keywords.types ?? [];
  const branches = conjunctsOf(schemas).flatMap(({ keywords }) => keywords.oneOf ?? keywords.anyOf ?? []);
  const types = typesIn(schemas);
  return [...new Set(types.length > 0 ? types : branches.flatMap((branch) => typesIn([branch])))].join(' | ');
}

export function schemaLink(schema: Schema): string {
  const { file } = schema;
  const name = file.store.nameOf(file.path);
  return file.isVirtual ? markdownCode(name) : fileLink(name, file.document, schema.placeOf());
}

export function fileLink(label: string, document: Document, { path, start }: Pick<Place, 'path' | 'start'>): string {
  return `[${markdownText(label)}](${URI.file(path).toString()}#L${document.positionAt(start).line + 1})`;
}

export function firstText(schemas: Schema[], keyword: string): string | undefined {
  return schemas.map((schema) => schema.text(keyword)).find(Boolean);
}

function presence(field: FieldUse, view: View): string {
  const word = field.omitted ? 'omitted' : field.required ? 'required' : 'optional';
  return varying(field) ? `${word} in ${markdownText(viewName(view, varying(field)?.annotated))}` : word;
}

function varying({ declarations }: FieldUse): Field | undefined {
  return declarations.find(({ annotated }) => variesByView(annotated));
}

function byOperation(use: FieldUse): string | undefined {
  const field = varying(use);
  if (!field) return undefined;
  const line = (direction: Direction): string => {
    const settings = unlessFaulty(() => settingsOf(field.annotated, direction)) ?? new Map<undefined, never>();
    const usual = settings.get(undefined)?.visibility ?? (field.listed ? 'required' : 'optional');
    const named = [...settings].flatMap(([op, { visibility }]) =>
      op === undefined || visibility === usual ? [] : [{ op, visibility }],
    );
    const groups = [...new Set(named.map(({ visibility }) => visibility))].map((visibility) => {
      const ops = named.filter((each) => each.visibility === visibility).map(({ op }) => markdownText(op));
      return `${WORDS[visibility]} in ${listOf(ops, 'and')}`;
    });
    const rest = groups.length > 0 ? `otherwise ${WORDS[usual]}` : WORDS[usual];
    return `- ${direction === 'request' ? 'Requests' : 'Responses'}: ${[...groups, rest].join('; ')}`;
  };
  return DIRECTIONS.map(line).join('\n');
}

function transitions(use: FieldUse): string[] {
  const annotated = varying(use)?.annotated;
  return DIRECTIONS.flatMap((direction) =>
    [...((annotated && unlessFaulty(() => settingsOf(annotated, direction))) ?? [])].flatMap(([op, { transition }]) => {
      if (!transition) return [];
      const where = `${op === undefined ? '' : `${markdownText(op)} `}${direction}s`;
      const lead = transition.to === 'omit' ? 'Deprecated' : 'Changing';
      return `**${lead}** in ${where}, from ${WORDS[transition.from]} to ${WORDS[transition.to]}: ${markdownProse(transition.description)}`;
    }),
  );
}

function allowedValues(schemas: Schema[]): string | undefined {
  const [narrowest] = schemas
    .flatMap(({ keywords }) => keywords.choices)
    .sort((a, b) => a.allowed.length - b.allowed.length);
  if (narrowest) return `${narrowest.allowed.length === 1 ? 'Must be' : 'One of'} ${valueList(narrowest.allowed)}`;
  const examples = schemas
    .map(
      (schema) => schema.get('examples') ?? (schema.get('example') === undefined ? undefined : [schema.get('example')]),
    )
    .find(Array.isArray);
  return examples && `For example ${valueList(examples as JsonValue[])}`;
}

function valueList(values: JsonValue[]): string {
  const shown = values.slice(0, MOST_VALUES).map((value) => markdownCode(quote(value)));
  return shown.join(', ') + (values.length > MOST_VALUES ? ', ...' : '');
}

function constraints(schemas: Schema[]): string {
  const stated = CONSTRAINTS.flatMap((keyword) =>
    schemas.flatMap((schema) => {
      const value = schema.get(keyword);
      const text = typeof value === 'string' && keyword !== 'default' ? value : quote(value);
      return value === undefined ? [] : [`${keyword} ${markdownCode(text)}`];
    }),
  );
  return [...new Set(stated)].join(' · ');
}
