import type { Finding, Fix } from '../base/finding';
import { remember } from '../base/remember';
import { parsePath } from '../notation/path';
import type { Step } from '../notation/tree';
import { commentText, formOf, HTML_MARKS, OWN_NAME, type CommentForm } from '../page/annotation-comment';
import type { AnnotationComment } from '../page/page';
import type { SchemaFault } from '../schema/load/fault';
import { DEFAULT_VIEW, DIRECTIONS, type Direction, type View } from '../schema/visibility';
import { closest } from '../text/near-miss';
import { insert, replace, spanOf, type Span } from '../text/span';
import { didYouMean, listOf, quote } from '../text/wording';
import type { Attribute, Declaration } from '../workspace/declaration';
import type { JsonSite } from '../workspace/format';

export const ATTRIBUTES = ['schema', 'op', 'direction', 'def', 'extract', 'target'] as const;
/** The bare words that only `specimen:example` takes. */
export const FLAGS = ['partial', 'invalid'] as const;
const WORDS = [...ATTRIBUTES, 'skip', 'reason'];
export const REASON_PLACEHOLDER = 'TODO';

export type { Attribute };
export type Given = Attribute & { value: string };

export interface Annotation extends Span {
  written: Attribute[];
  /** By name, with `path` under `target`. */
  given: Map<string, Given>;
  skip: boolean;
  /** It is `specimen:example`. */
  loose: boolean;
  /** The block is an excerpt, so no field is missing from it. */
  partial: boolean;
  /** The block is a counter-example. */
  invalid: boolean;
  /** Where another attribute would go. Absent if the annotation is not in the page's text. */
  attributesEnd?: number;
  /** What stands in for it. */
  declared?: Declaration;
  view: View;
  extract: Step[];
  target: Step[];
  findings: Finding[];
  /** Nothing is wrong with how it is written. */
  sound: boolean;
  /** Has the rest of a value checked in spite of a `$ref` that leads nowhere. */
  onBrokenReference?: (fault: SchemaFault) => void;
}

const ATTRIBUTE = /([^\s=]+|(?==))(?:=(?:"([^"]*)"?|[“”]([^“”"]*)[“”"]|(\S*)))?/g;

const FILE_START: Span = { start: 0, end: 0 };

const annotations = new WeakMap<AnnotationComment | Declaration, Annotation>();

/** What the author says that an example is. Undefined where that is left to a guess. */
export function annotationOf({ fence, declared }: JsonSite): Annotation | undefined {
  if (declared) return movedTo(declared.own ? declared : (fence?.openingLine ?? FILE_START), readDeclaration(declared));
  const comment = fence?.annotations.at(-1);
  return comment && readAnnotation(comment);
}

export function readAnnotation(comment: AnnotationComment): Annotation {
  return remember(annotations, comment, () => parseAnnotation(comment));
}

/** With offsets in the declaration's own file. */
export function readDeclaration(declared: Declaration): Annotation {
  return remember(annotations, declared, () => ({ ...interpret(declared, declared.attributes, []), declared }));
}

function parseAnnotation(comment: AnnotationComment): Annotation {
  const findings: Finding[] = [];
  const form = formOf(comment);
  const written = readAttributes(comment, form, findings);
  const annotation = interpret(comment, written, findings, form.name === OWN_NAME ? undefined : comment);
  annotation.attributesEnd = comment.start + comment.text.slice(0, form.to).trimEnd().length;
  return annotation;
}

/** `strict` is the comment, if it is not a `specimen:example`. */
function interpret(whole: Span, written: Attribute[], findings: Finding[], strict?: AnnotationComment): Annotation {
  const skip = written.find(({ name, value }) => name === 'skip' && value === undefined);
  const loose = !strict;
  const flags = new Set<string>();
  const given = new Map<string, Given>();
  let hasUnknown = false;
  const looseSign = written.find(({ name }) => name === '');
  if (looseSign)
    findings.push(
      invalid({ start: looseSign.nameSpan.start, end: looseSign.end }, 'write name=value with no spaces around ='),
    );
  for (const attribute of looseSign ? [] : written) {
    if (attribute === skip) continue;
    const name = attribute.name === 'path' ? 'target' : attribute.name;
    const { value, nameSpan } = attribute;
    if (name === 'partial' || name === 'invalid') {
      if (strict) findings.push(needsOwnName(strict, attribute));
      else if (value !== undefined) findings.push(invalid(nameSpan, `${name} stands alone, with no value`));
      else flags.add(name);
    } else if (!WORDS.includes(name) || name === 'skip') {
      if (!hasUnknown || value !== undefined) findings.push(unknownWord(attribute, written, loose ? FLAGS : []));
      hasUnknown = true;
    } else if (given.has(name)) findings.push(invalid(nameSpan, `${name}= is given twice`));
    else if (value) given.set(name, attribute as Given);
    else if (name !== 'reason') findings.push(invalid(nameSpan, `${name}= needs a value`));
    if (attribute.name === 'path' && !written.some((other) => other.name === 'target'))
      findings.push(legacyPath(nameSpan));
  }
  if (findings.every(({ code }) => code !== 'annotation/invalid'))
    findings.push(...missingParts(whole, written, given, skip));
  const view = {
    op: given.get('op')?.value ?? DEFAULT_VIEW.op,
    direction: readDirection(given.get('direction'), findings),
  };
  const [extract, target] = [readPath(given.get('extract'), findings), readPath(given.get('target'), findings)];
  const sound = findings.every(({ code }) => code !== 'annotation/invalid');
  return {
    start: whole.start,
    end: whole.end,
    written,
    given,
    skip: skip !== undefined,
    loose,
    partial: flags.has('partial'),
    invalid: flags.has('invalid'),
    attributesEnd: undefined,
    view,
    extract,
    target,
    findings,
    sound,
  };
}

/** A `specimen:example` that is not in the page's text. Whatever is said of it is said at `at`. */
export function syntheticAnnotation(attributes: string, at: Span): Annotation {
  const text = commentText({ name: OWN_NAME, marks: HTML_MARKS }, attributes);
  return movedTo(at, parseAnnotation({ start: 0, end: text.length, text }));
}

function movedTo(at: Span, read: Annotation): Annotation {
  const span = spanOf(at);
  const moved = <T extends Attribute>(attribute: T): T => ({ ...attribute, ...span, nameSpan: span });
  return {
    ...read,
    ...span,
    attributesEnd: undefined,
    written: read.written.map(moved),
    given: new Map(Array.from(read.given, ([name, attribute]) => [name, moved(attribute)])),
    findings: read.findings.map((finding) => ({ ...finding, ...span, fixes: [] })),
  };
}

export function changeToOwnName(comment: AnnotationComment): Fix {
  const { name, from } = formOf(comment);
  const end = comment.start + from;
  return { title: `Change to ${OWN_NAME}`, edits: [replace({ start: end - name.length, end }, OWN_NAME)] };
}

function needsOwnName(comment: AnnotationComment, { name, nameSpan }: Attribute): Finding {
  const message = `${quote(name)} is not an attribute of ${formOf(comment).name}; ${OWN_NAME} takes it`;
  return invalid(nameSpan, message, [changeToOwnName(comment)]);
}

export function invalid(span: Span, message: string, fixes: Fix[] = []): Finding {
  return { ...spanOf(span), code: 'annotation/invalid', message, fixes };
}

/** An error on a span that may be a misspelling of `suggestion`. */
export function misspelling(span: Span | Attribute, message: string, suggestion: string | undefined): Finding {
  if (suggestion === undefined) return invalid(span, message);
  const needsQuotes = /\s/.test(suggestion) && 'nameSpan' in span && span.start === span.nameSpan.end + 1;
  const edits = [replace(span, needsQuotes ? `"${suggestion}"` : suggestion)];
  const fix = { title: `Change to ${quote(suggestion)}`, edits, preferred: true };
  return invalid(span, message + didYouMean(suggestion), [fix]);
}

function readAttributes(
  { text, start, end }: AnnotationComment,
  { from, to, closed, marks }: CommentForm,
  findings: Finding[],
): Attribute[] {
  if (!closed)
    findings.push(invalid({ start, end }, `an annotation must end with ${marks.close} on the line where it starts`));
  return Array.from(text.slice(from, to).matchAll(ATTRIBUTE), (match) => {
    const { 0: whole, 1: name = '', 2: quoted, 3: smart, 4: bare } = match;
    const value = quoted ?? smart ?? bare;
    const first = start + from + match.index;
    const nameSpan = { start: first, end: first + name.length };
    const valueStart = value === undefined ? first : nameSpan.end + (bare === undefined ? 2 : 1);
    const valueEnd = valueStart + (value ?? name).length;
    if (smart !== undefined) {
      const span = { start: valueStart - 1, end: valueEnd + 1 };
      const fix = { title: 'Use straight quotes', edits: [replace(span, `"${value}"`)], certain: true };
      findings.push(invalid(span, 'smart quotes do not quote a value; use straight quotes (")', [fix]));
    } else if (quoted !== undefined && valueEnd === first + whole.length) {
      findings.push(invalid({ start: first, end: valueEnd }, 'this quote is not closed'));
    }
    return { start: valueStart, end: valueEnd, name, nameSpan, value };
  });
}

function unknownWord({ name, nameSpan, value }: Attribute, written: Attribute[], flags: readonly string[]): Finding {
  if (name === 'skip') return invalid(nameSpan, 'skip stands alone, as in: skip reason="why"');
  const fitting = value === undefined ? ['skip', ...flags] : WORDS.filter((word) => word !== 'skip');
  const suggestion = closest(
    name,
    fitting.filter((word) => !written.some((other) => other.name === word)),
  );
  const known = suggestion ? '' : `; the attributes are ${listOf([...ATTRIBUTES, ...flags], 'and')}`;
  return misspelling(nameSpan, `${quote(name)} is not an attribute${known}`, suggestion);
}

function legacyPath(span: Span): Finding {
  const fixes = [{ title: 'Change path= to target=', edits: [replace(span, 'target')], certain: true }];
  const message = "path= is now target=; UCP's own checker refuses the old name";
  return { ...span, code: 'annotation/legacy-path', message, fixes };
}

function missingParts(
  comment: Span,
  written: Attribute[],
  given: Map<string, Given>,
  skip: Attribute | undefined,
): Finding[] {
  const reason = written.find(({ name }) => name === 'reason');
  if (!skip) {
    if (reason) return [invalid(reason.nameSpan, 'reason= goes with skip, as in: skip reason="why"')];
    return given.has('schema') ? [] : [invalid(comment, 'an annotation needs schema=PATH, or skip reason="why"')];
  }
  if (given.get('reason')?.value.trim()) return [];
  const start = skip.end + ' reason="'.length;
  const select = { start, end: start + REASON_PLACEHOLDER.length };
  const fixes = reason
    ? []
    : [{ title: 'Add a reason', edits: [insert(skip.end, ` reason="${REASON_PLACEHOLDER}"`)], select }];
  return [invalid(reason?.nameSpan ?? skip, 'skip needs a reason, as in: skip reason="why"', fixes)];
}

function readDirection(attribute: Given | undefined, findings: Finding[]): Direction {
  if (!attribute) return DEFAULT_VIEW.direction;
  const direction = DIRECTIONS.find((each) => each === attribute.value);
  if (direction) return direction;
  const suggestion = closest(attribute.value, DIRECTIONS) as Direction | undefined;
  findings.push(
    misspelling(attribute, `direction must be request or response, not ${quote(attribute.value)}`, suggestion),
  );
  return suggestion ?? DEFAULT_VIEW.direction;
}

function readPath(attribute: Given | undefined, findings: Finding[]): Step[] {
  const steps = attribute ? parsePath(attribute.value) : [];
  if (attribute && !steps) {
    const rooted = `$.${attribute.value.replace(/^[$.]+/, '')}`;
    const message = `${attribute.name}= must be $ followed by .name and [index] steps`;
    findings.push(misspelling(attribute, message, parsePath(rooted) && rooted));
  }
  return steps ?? [];
}
