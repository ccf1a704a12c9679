import type { Finding, Remark } from '../../base/finding';
import { remember } from '../../base/remember';
import { headOf, type JsonNode, type Step } from '../../notation/tree';
import { ComposedExample } from '../../schema/composed-example';
import { explain, type Explanation } from '../../schema/explain/explain';
import { SchemaFault } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { Match } from '../../schema/match';
import type { View } from '../../schema/visibility';
import { stoppedBy } from '../../workspace/common-findings';
import { joinAlike } from '../../workspace/habits';
import { isLack, joinLacks } from '../lacks';
import { isStandIn } from '../stand-ins';
import { readExample } from './example-habits';

/** The ways from a schema to the values under its `examples` and its `example`. */
export function examplesOn(schema: Schema): Step[][] {
  const listed = schema.get('examples');
  return [
    ...(Array.isArray(listed) ? listed.map((_, index) => ['examples', index]) : []),
    ...(schema.get('example') === undefined ? [] : [['example']]),
  ];
}

/** A schema is read without regard to any operation when its own examples are checked. */
export function ownViewOf(schema: Schema): View {
  return { op: '', direction: 'response', eitherWay: schema.file.dialect.inApi };
}

/** What is wrong with a value that a schema holds as an instance of itself. Throws what `Match` throws. */
export function faultsOfOwn(schema: Schema, value: JsonNode): Explanation[] {
  return explain(new Match(schema, value, ownViewOf(schema)), schema.file.document);
}

export function isOnStandIn({ problem: { node }, remark }: Explanation): boolean {
  return node.kind === 'string' && isStandIn(node.value, remark);
}

/**
 * JSON Schema only recommends that `examples` be valid, so a bad one is a warning, and the author's habits are
 * followed, unless a convention demands more. The schemas lie in one file.
 */
export function failingExamples(schemas: Schema[], mustBeValid: () => boolean): Finding[] {
  const findings = schemas.flatMap((schema) =>
    examplesOn(schema).flatMap((steps): Finding[] => {
      const example = schema.file.nodeAt([...schema.path, ...steps]);
      const isKeyword = steps[0] === 'examples';
      try {
        const faults = faultsOfOwn(schema, example);
        if (faults.length === 0) return [];
        if (isKeyword && mustBeValid()) return faults.map(({ remark }) => findingOf(remark));
        const composed = new ComposedExample(schema.child(...steps) ?? schema, schema);
        if (composed.root !== example) composed.root.isExample = true;
        const broken = composed.faults.filter(({ file }) => file === schema.file);
        return [
          ...broken.map(({ finding }): Finding => ({ severity: 'warning', ...finding })),
          ...composed.attribute(asMeant(schema, composed.root)),
        ];
      } catch (error) {
        if (error instanceof SchemaFault) return [];
        return [{ ...stoppedBy(error, example), severity: isKeyword ? undefined : 'warning' }];
      }
    }),
  );
  // A schema that was generated repeats a definition, with its examples, wherever it is used.
  const textOf = (finding: Finding): string => schemas[0]?.file.document.slice(finding) ?? '';
  const keyOf = (finding: Finding): string | undefined =>
    finding.habit ?? (/^["'][[{]/.test(textOf(finding)) ? `${finding.subject?.kind} ${textOf(finding)}` : undefined);
  return joinAlike(findings, keyOf, 'in this file', schemas[0]?.file.path);
}

function asMeant(schema: Schema, example: JsonNode): Finding[] {
  const { habits, instances, isQuoted, slip } = readExample(schema, example);
  if (slip !== undefined) {
    const message = `this example is JSON in a string, and does not parse: ${slip}`;
    return [{ ...headOf(example), code: 'schema/example', severity: 'warning', message }];
  }
  const faults = instances
    .flatMap((instance) => faultsOfOwn(instance.schema, instance.value))
    .filter((fault) => !isOnStandIn(fault))
    // What is shown in its surroundings is there to illustrate them.
    .filter(({ problem }) => habits.length === 0 || problem.kind !== 'missing');
  return [
    ...habits.map((habit): Finding => {
      const message = `this example is ${habit}; it is checked as such, but other tools will take it as it stands`;
      return { ...headOf(example), code: 'schema/example-form', message, habit };
    }),
    ...withLacksJoined(faults).map((finding): Finding => ({
      ...finding,
      severity: 'warning',
      ...(isQuoted && { fixes: [], repair: undefined }),
    })),
  ];
}

function withLacksJoined(faults: Explanation[]): Finding[] {
  const lacking = new Map<JsonNode, Remark[]>();
  const others: Remark[] = [];
  for (const { problem, remark } of faults)
    (isLack(remark) ? remember(lacking, problem.node, () => []) : others).push(remark);
  return [...others, ...[...lacking].flatMap(([object, lacks]) => joinLacks(object, lacks))].map(findingOf);
}

function findingOf(remark: Remark): Finding {
  return { ...remark, code: 'schema/example', message: `this example fails its own schema: ${remark.message}` };
}
