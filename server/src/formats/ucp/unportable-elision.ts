import type { Finding } from '../../base/finding';
import { remember } from '../../base/remember';
import type { Binding } from '../../examples/binding';
import { descendantsOf, isGap, pathOf, type JsonNode, type Step } from '../../notation/tree';
import { isObject, own, treeOf, type JsonValue } from '../../notation/value';
import { Evaluator } from '../../schema/evaluate/evaluator';
import type { Problem } from '../../schema/evaluate/outcome';
import { labelOf } from '../../schema/explain/label';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { spanOf } from '../../text/span';

/** Matching errors to elisions takes their product in time, and no example for people to read has this many. */
const MOST_ELISIONS = 500;

/**
 * Plays out what UCP's own checker does with elisions. It deletes the marks, merges what is left into the scaffold,
 * validates that, and forgives only the errors at or below an elided member. Here alone, places are paths, as they are there.
 */
export function unportableElisions(binding: Binding, payload: JsonNode): Finding[] {
  const { annotation, shape, scaffold } = binding;
  const { target, view } = annotation;
  const elisions = descendantsOf(payload).filter((node) => node.kind === 'elided');
  if (elisions.length === 0 || elisions.length > MOST_ELISIONS) return [];
  const paths = new Map<JsonNode, Step[]>();
  const pathTo = (node: JsonNode): Step[] => remember(paths, node, () => [...target, ...pathOf(node, payload)]);
  const forgiven = elisions.filter((node) => node !== payload && node.member).map(pathTo);

  // At the top, it takes `{ ... }` for an object that shows nothing, and gives it no help from the scaffold.
  const isBlank = payload.kind === 'elided' && payload.shape === 'object';
  const stripped = strip(payload);
  const whole =
    target.length > 0
      ? setAt(scaffold?.value, target, stripped)
      : isBlank
        ? stripped
        : deepMerge(scaffold?.value, stripped);
  const evaluator = new Evaluator(view, (from) => isLostByReference(from, shape));
  const problems = unlessFaulty(() => evaluator.evaluate(shape, treeOf(whole)).problems) ?? [];

  const blamed = new Set<JsonNode>();
  for (const problem of problems.slice(0, MOST_ELISIONS)) {
    const reportedAt = pathOf(problem.choiceAt ?? problem.node);
    if (forgiven.some((path) => startsWith(reportedAt, path)) || !startsWith(reportedAt, target)) continue;
    for (const node of culprits(problem, elisions, pathTo)) blamed.add(node);
  }
  return Array.from(blamed, (node) => ({
    ...spanOf(node),
    code: 'example/unportable-elision',
    message: `UCP's own checker fails this example, because it strips the elision of ${labelOf(node)} before validating; a real value passes both checkers`,
    repair: { kind: 'fill-elision' },
  }));
}

/** It takes `#` for the root of the wrong file, and so never checks what another file builds on its own root. */
function isLostByReference(from: Schema, shape: Schema): boolean {
  return from.keywords.ref === '#' && from.file !== shape.file && from.path.at(-2) === 'allOf';
}

function culprits(problem: Problem, elisions: JsonNode[], pathTo: (node: JsonNode) => Step[]): JsonNode[] {
  const at = pathOf(problem.node);
  const missing = problem.kind === 'missing' ? problem.names.map((name) => [...at, name]) : [];
  const scopes = [missing, [at], [pathOf(problem.condition?.node ?? problem.choiceAt ?? problem.node)]];
  for (const paths of scopes) {
    const inside = elisions.filter((node) => paths.some((path) => startsWith(pathTo(node), path)));
    const nearest = Math.min(...inside.map((node) => pathTo(node).length));
    const tested = inside.filter((node) => isGap(node) || !node.member);
    if (inside.length > 0) return tested.length > 0 ? tested : inside.filter((node) => pathTo(node).length === nearest);
  }
  return [];
}

function startsWith(path: Step[], prefix: Step[]): boolean {
  return prefix.every((step, i) => path[i] === step);
}

function strip(node: JsonNode): JsonValue {
  if (node.kind === 'elided') return node.shape === 'array' ? [] : node.shape === 'object' ? {} : '...';
  if (node.kind === 'array') return node.items.filter((item) => !isGap(item)).map(strip);
  if (node.kind !== 'object') return node.kind === 'missing' ? null : node.value;
  const kept = [...node.members.values()].filter(({ value }) => !isGap(value));
  return Object.fromEntries(kept.map(({ name, value }) => [name, strip(value)]));
}

function deepMerge(scaffold: JsonValue | undefined, example: JsonValue): JsonValue {
  if (!isObject(scaffold) || !isObject(example)) return example;
  const merged = Object.entries(example).map(([name, value]) => [name, deepMerge(own(scaffold, name), value)]);
  return { ...scaffold, ...(Object.fromEntries(merged) as Record<string, JsonValue>) };
}

function setAt(parent: JsonValue | undefined, [step, ...rest]: Step[], value: JsonValue): JsonValue {
  if (step === undefined) return value;
  const child = setAt(own(parent, step), rest, value);
  if (typeof step === 'string') return { ...(isObject(parent) ? parent : {}), [step]: child };
  const items = Array.isArray(parent) ? parent : [];
  return Array.from({ length: Math.max(items.length, step + 1) }, (_, i) => (i === step ? child : (items[i] ?? null)));
}
