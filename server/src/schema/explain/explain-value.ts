import type { Fix, Remark } from '../../base/finding';
import { enlistValue, misreadingOf, replaceValue, spellingOf } from '../../notation/edit';
import { headOf, type JsonNode } from '../../notation/tree';
import type { JsonValue } from '../../notation/value';
import type { Document } from '../../text/document';
import { closest } from '../../text/near-miss';
import { count, didYouMean, listOf, quote } from '../../text/wording';
import { conjunctsOf } from '../all-of';
import type { Problem } from '../evaluate/outcome';
import type { Schema } from '../load/schema';
import { labelOf, typeName } from './label';

export const MOST_CHOICES_OFFERED = 8;

const BOUNDS: Record<string, (limit: number) => string> = {
  minimum: (limit) => `be at least ${limit}`,
  maximum: (limit) => `be at most ${limit}`,
  exclusiveMinimum: (limit) => `be greater than ${limit}`,
  exclusiveMaximum: (limit) => `be less than ${limit}`,
  multipleOf: (limit) => `be a multiple of ${limit}`,
  minLength: (limit) => (limit === 1 ? 'not be empty' : `have at least ${limit} characters`),
  maxLength: (limit) => `have at most ${count(limit, 'character')}`,
  minItems: (limit) => `have at least ${count(limit, 'item')}`,
  maxItems: (limit) => `have at most ${count(limit, 'item')}`,
  minProperties: (limit) => `have at least ${count(limit, 'field')}`,
  maxProperties: (limit) => `have at most ${count(limit, 'field')}`,
};

export function explainValue(document: Document, problem: Problem, condition: string, whole?: string): Remark {
  const { node } = problem;
  const suggestion = suggestionFor(document, problem);
  const wantsText = problem.kind === 'type' && problem.expected.includes('string');
  const misreading = wantsText ? misreadingOf(document, node) : undefined;
  const hint = misreading ? `; ${misreading.cause}, so if it is text, put it in quotes` : didYouMean(suggestion);
  const message = `${labelOf(node, whole)} ${requirementOf(problem, whole)}${condition}${hint}`;
  const fixes = misreading ? [misreading.fix] : fixesFor(document, problem, suggestion);
  const related =
    problem.kind === 'duplicate' ? [{ ...headOf(problem.first), path: document.path, message: 'the same item' }] : [];
  const isContainer = node.kind === 'object' || node.kind === 'array';
  const isAboutValue = problem.kind === 'type' || problem.kind === 'choice';
  const span =
    isContainer && isAboutValue && !node.scattered
      ? { start: node.start, end: Math.min(node.end, document.lineAt(node.start).end) }
      : headOf(node);
  return { ...span, message, fixes, related };
}

function fixesFor(document: Document, problem: Problem, suggestion: JsonValue | undefined): Fix[] {
  const { node } = problem;
  const choices = problem.kind === 'choice' && problem.allowed.length <= MOST_CHOICES_OFFERED ? problem.allowed : [];
  const offers = [...(suggestion === undefined ? choices : [suggestion]), ...retyped(document, problem)];
  const changes = (node.scattered ? [] : offers).map((value): Fix => ({
    title: `Change to ${quote(value)}`,
    edits: [replaceValue(document, node, value)],
    preferred: offers.length === 1,
    reveals: value === suggestion,
  }));
  const wantsList = problem.kind === 'type' && problem.expected.includes('array') && node.kind !== 'null';
  const edits = wantsList ? enlistValue(document, node) : [];
  return edits.length > 0
    ? [...changes, { title: 'Put it in a list', edits, preferred: changes.length === 0 }]
    : changes;
}

/** The rest of a sentence whose subject is the faulty value. */
export function requirementOf(problem: Problem, whole?: string): string {
  const { node, schema, keyword } = problem;
  switch (problem.kind) {
    case 'type': {
      const actual =
        node.kind === 'number' && problem.expected.includes('integer') ? quote(node.value) : typeName(node.kind);
      return `must be ${listOf(problem.expected.map(typeName), 'or')}, not ${actual}`;
    }
    case 'choice':
      return problem.allowed.length === 0 ? 'is not allowed here' : `must be ${choicesOf(problem.allowed)}`;
    case 'bound':
      if (keyword === 'pattern' && schema.text('patternErrorMessage'))
        return `does not fit its pattern: ${schema.text('patternErrorMessage')?.slice(0, 500)}`;
      return `must ${BOUNDS[keyword]?.(problem.expected as number) ?? patternOf(schema, problem.expected as string)}`;
    case 'contains': {
      const { min, max, found, wanted } = problem;
      const amount =
        min === max
          ? `exactly ${count(min, 'item')}`
          : found < min
            ? `at least ${count(min, 'item')}`
            : `at most ${count(max ?? 0, 'item')}`;
      return `must have ${amount} ${wantedItem(wanted)}, but has ${found || 'none'}`;
    }
    case 'almost-contained':
      return `must be ${quote(problem.suggestion)} in some item of ${labelOf(problem.item.parent ?? problem.item, whole)}`;
    case 'duplicate':
      return `repeats ${labelOf(problem.first)}; the items must all differ`;
    case 'ambiguous':
      return `must fit exactly one alternative, but fits ${listOf(problem.branches.map(branchName), 'and')}`;
    case 'excluded':
      return 'value' in node ? `must not be ${quote(node.value)}` : 'has a form that the schema rules out';
    default:
      return 'is not allowed here';
  }
}

function choicesOf(allowed: JsonValue[]): string {
  const shown = allowed.slice(0, MOST_CHOICES_OFFERED).map(quote).join(', ');
  return allowed.length === 1 ? shown : `one of ${shown}${allowed.length > MOST_CHOICES_OFFERED ? ', ...' : ''}`;
}

function patternOf(schema: Schema, pattern: string): string {
  const examples = schema.get('examples');
  const example = Array.isArray(examples) && typeof examples[0] === 'string' ? `, as ${quote(examples[0])} does` : '';
  return `match the pattern ${pattern.length > 200 ? quote(pattern) : pattern}${example}`;
}

function wantedItem(wanted: Schema): string {
  const parts = conjunctsOf([wanted]);
  const choiceIn = (schemas: Schema[]): string[] =>
    schemas.flatMap(({ keywords }) => keywords.choices.map(({ allowed }) => choicesOf(allowed))).slice(0, 1);
  const facts = parts
    .flatMap(({ keywords }) => [...(keywords.object?.properties ?? [])])
    .flatMap(([name, property]) => choiceIn(conjunctsOf([property])).map((choice) => `${quote(name)} is ${choice}`));
  if (facts.length > 0) return `whose ${listOf(facts, 'and')}`;
  const [choice] = choiceIn(parts);
  return choice ? `that is ${choice}` : 'of the kind that the schema looks for';
}

/** A title that it inherits may be its fellows' too, so the name that it is referred to by comes first. */
function branchName(branch: Schema): string {
  const referred = branch.text('$ref')?.split(/[#/]/).findLast(Boolean);
  const name = branch.text('title') ?? branch.target?.text('title') ?? referred;
  return name ? quote(name) : `number ${Number(branch.path.at(-1)) + 1}`;
}

function suggestionFor(document: Document, problem: Problem): JsonValue | undefined {
  if (problem.kind === 'almost-contained') return problem.suggestion;
  const spelling = problem.node.kind === 'number' ? spellingOf(document, problem.node) : undefined;
  if (problem.kind === 'choice' && spelling && problem.allowed.includes(spelling) && problem.allowed.length > 1)
    return spelling;
  if (problem.kind !== 'choice' || problem.node.kind !== 'string' || problem.allowed.length < 2) return undefined;
  return closest(
    problem.node.value,
    problem.allowed.filter((value) => typeof value === 'string'),
  );
}

/** The same scalar with or without quotes, where that is all that is wrong with its type. */
function retyped(document: Document, problem: Problem): JsonValue[] {
  if (problem.kind !== 'type') return [];
  const node: JsonNode = problem.node;
  const wants = (...types: string[]): boolean => types.some((type) => problem.expected.includes(type));
  if (node.kind === 'number' || node.kind === 'boolean') return wants('string') ? [spellingOf(document, node)] : [];
  if (node.kind !== 'string') return [];
  if (wants('boolean') && /^(true|false)$/.test(node.value)) return [node.value === 'true'];
  const number = Number(node.value);
  const fits = wants('number') || (wants('integer') && Number.isInteger(number));
  return fits && Number.isFinite(number) && String(number) === node.value ? [number] : [];
}
