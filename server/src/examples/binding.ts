import type { Finding } from '../base/finding';
import { formatPath } from '../notation/path';
import { isHidden, nodeAt, type JsonNode, type Step } from '../notation/tree';
import type { JsonValue } from '../notation/value';
import type { Outcome, Problem } from '../schema/evaluate/outcome';
import type { SchemaFault } from '../schema/load/fault';
import { Schema } from '../schema/load/schema';
import { Match } from '../schema/match';
import { closest } from '../text/near-miss';
import { quote } from '../text/wording';
import type { FilePlace, JsonSite } from '../workspace/format';
import { invalid, misspelling, type Annotation, type Given } from './annotation';
import { conventionsOf } from './convention';
import { embed } from './embed';
import { applyImplied } from './implied';
import { resolveShape } from './shape';
import { judgeInBranch } from './target';
import { asExcerpt } from './values';

/** A known-valid value that a fragment is set into. */
export interface Scaffold {
  path: string;
  /** Absent when the file is not JSON; that is reported against the file. */
  value?: JsonValue;
}

/** An extension, or another schema that the example calls on without a `$ref`. */
export interface AppliedExtension {
  name: string;
  /** The rule that a breach falls under, if not `example/extension`. */
  code?: string;
  result: Outcome | SchemaFault;
}

/** What an annotation names. */
export interface Binding {
  annotation: Annotation;
  shape: Schema;
  scaffold?: Scaffold;
}

/** A payload with the schemas that apply to it. */
export interface Example {
  /** The part of the text that is checked. `match.root` is this, or the parent that it is set into. */
  payload: JsonNode;
  /** The way from `match.root` to the payload. */
  target: Step[];
  match: Match;
  /** What breaks the example's own schema, as against its extensions. */
  problems: Problem[];
  extensions: AppliedExtension[];
}

/** Undefined when the annotation names no schema. May throw a `SchemaFault`. */
export function bind(place: FilePlace, annotation: Annotation): Binding | Finding | undefined {
  const name = annotation.given.get('schema');
  if (!name || annotation.skip) return undefined;
  const shape = resolveShape(place, annotation, name);
  if (!(shape instanceof Schema)) return shape;
  const [scaffold] = conventionsOf(shape.file.store).flatMap(
    (convention) => convention.scaffoldFor?.(place, name.value, annotation.view) ?? [],
  );
  return { annotation, shape, scaffold };
}

/** Throws what `Match` throws. */
export function matchExample({ annotation, shape, scaffold }: Binding, written: JsonNode): Example {
  const payload = annotation.partial ? asExcerpt(written) : written;
  const root = embed(payload, annotation.target, scaffold?.value, annotation.given.get('target') ?? annotation);
  const match = new Match(shape, root, annotation.view, annotation.onBrokenReference);
  const { target } = annotation;
  const extensions = conventionsOf(shape.file.store).flatMap((convention) => convention.extensions?.apply(match) ?? []);
  const isJudged = (): boolean =>
    match.schemasAt(payload).length > 0 || match.outcome.problems.some(({ node }) => node === payload);
  const isUndecided = target.length > 0 && !isJudged() && !isOmitted(match, target);
  const inBranch = isUndecided ? judgeInBranch(match, target, payload) : undefined;
  if (inBranch) match.add(inBranch);
  extensions.push(...applyImplied(match));
  return { payload, target, match, extensions, problems: inBranch?.problems ?? match.outcome.problems };
}

function isOmitted(match: Match, target: Step[]): boolean {
  return target.some((step, depth) => {
    const parent = nodeAt(match.root, ...target.slice(0, depth));
    return parent?.kind === 'object' && match.fieldsOf(parent).get(String(step))?.omitted;
  });
}

/** The payload that `extract=` picks out, or why there is none. */
export function extractPayload({ parsed: { root } }: JsonSite, annotation: Annotation): JsonNode | Finding {
  const { extract: steps, given } = annotation;
  const attribute = given.get('extract');
  const payload = nodeAt(root, ...steps);
  if (payload || !attribute) return payload ?? root;
  const depth = steps.findIndex((_, i) => !nodeAt(root, ...steps.slice(0, i + 1)));
  const last = nodeAt(root, ...steps.slice(0, depth));
  if (last && isHidden(last))
    return invalid(attribute, `extract= leads into ${formatPath(steps.slice(0, depth))}, which is elided`);
  return deadEnd(attribute, steps, depth, 'the block', last?.kind === 'object' ? last.members.keys() : []);
}

/** Says so if no schema describes the place that `target=` names. */
export function checkTarget({ match, payload, target }: Example, { given }: Annotation): Finding | undefined {
  const attribute = given.get('target');
  const isDescribed = (node: JsonNode | undefined): boolean =>
    !!node && match.at(node).some(({ schema }) => schema.raw !== false);
  if (!attribute || target.length === 0 || isDescribed(payload) || isOmitted(match, target)) return undefined;
  const depth = target.findIndex((_, i) => !isDescribed(nodeAt(match.root, ...target.slice(0, i + 1))));
  const parent = nodeAt(match.root, ...target.slice(0, depth));
  const names = parent?.kind === 'object' ? match.fieldsOf(parent).keys() : [];
  return deadEnd(attribute, target, depth, 'the schema', names);
}

function deadEnd(attribute: Given, steps: Step[], depth: number, owner: string, names: Iterable<string>): Finding {
  const step = steps[depth];
  const likely = typeof step === 'string' ? closest(step, names) : undefined;
  const lacks = typeof step === 'string' ? quote(step) : `item [${step}]`;
  const message = `${attribute.name}= leads nowhere: ${owner} has no ${lacks} at ${formatPath(steps.slice(0, depth))}`;
  return misspelling(attribute, message, likely && formatPath(steps.with(depth, likely)));
}
