import type { Finding } from '../../../base/finding';
import type { Example } from '../../../examples/binding';
import { applyImplied } from '../../../examples/implied';
import { isContainer, shapesIn } from '../../../examples/shape';
import { headOf, nodeAt, stringAt, type JsonNode, type Member } from '../../../notation/tree';
import { isObject, own, type JsonValue } from '../../../notation/value';
import { renameFix } from '../../../schema/explain/stray-key';
import type { Schema } from '../../../schema/load/schema';
import type { SchemaStore } from '../../../schema/load/store';
import { Match } from '../../../schema/match';
import { DEFAULT_VIEW } from '../../../schema/visibility';
import { closest } from '../../../text/near-miss';
import type { Span } from '../../../text/span';
import { didYouMean, listOf, quote } from '../../../text/wording';
import type { JsonSite } from '../../../workspace/format';
import { additionTo, applyExtensions, capabilitiesIn } from '../extensions';
import { shapelessAddition } from './refusals';

interface Listed {
  name: string;
  key: Span;
  member: Member;
  /** The first of its `[{version, schema, extends}]`. */
  entry: JsonNode | undefined;
  parents: string[];
  schema: Schema | undefined;
}

export interface Composition {
  findings: Finding[];
  example?: Example;
}

/** Builds a payload's schema from its `ucp.capabilities`, out of local files only. Throws what `Match` throws. */
export function compose({ project, root }: JsonSite): Composition {
  const store = project?.schemas;
  const capabilities = nodeAt(root, 'ucp', 'capabilities');
  if (!store || capabilities?.kind !== 'object' || capabilities.members.size === 0) return { findings: [] };
  const errorResponse =
    stringAt(root, 'ucp', 'status') === 'error' && store.names.find((name) => /(^|\/)error_response$/.test(name));
  const errorShape = errorResponse ? store.named(errorResponse)?.root : undefined;
  if (errorShape) return composed(new Match(errorShape, root), [], []);

  const listed = Array.from(capabilities.members.values(), (member) => readListed(member, store));
  const findings = checkGraph(listed, headOf(capabilities));
  const base = listed.find(({ parents }) => parents.length === 0);
  if (findings.length > 0 || !base) return { findings };
  for (const capability of listed)
    findings.push(...(capability.schema ? checkRequires(capability, listed, root) : [unknown(capability, store)]));
  if (!base.schema) return { findings };

  const shapes = isContainer(base.schema)
    ? shapesIn(base.schema).filter(({ view }) => view.direction === 'response')
    : [{ schema: base.schema, view: DEFAULT_VIEW }];
  const [match] = shapes
    .map(({ schema, view }) => new Match(schema, root, view))
    .sort((a, b) => a.outcome.problems.length - b.outcome.problems.length);
  if (!match)
    return {
      findings: [
        ...findings,
        {
          ...base.key,
          code: 'payload/unknown-capability',
          message: `the schema of ${base.name} has no response shape`,
        },
      ],
    };
  const additions = listed.flatMap(({ name, schema, parents, key }): [string, Schema][] => {
    if (!schema || parents.length === 0) return [];
    const added = [...new Set([base.name, ...parents])].flatMap(
      (parent) => additionTo(match.outcome.schema, parent, schema) ?? [],
    );
    if (![base.name, ...parents].some((parent) => schema.definition(parent))) {
      findings.push({
        ...key,
        code: 'payload/capabilities',
        message: `the schema of ${name} has no $defs entry for ${base.name}, so it does not extend it`,
      });
    }
    const entry = match.outcome.schema.parent && schema.definition(base.name);
    if (entry) findings.push(...shapelessAddition(name, key, entry, match.view));
    return added.map((addition) => [name, addition]);
  });
  return composed(match, additions, findings);
}

function composed(match: Match, additions: [string, Schema][], findings: Finding[]): Composition {
  const outcomes = additions.map(([name, schema]) => {
    const outcome = match.evaluator.evaluate(schema, match.root);
    match.add(outcome, name);
    return outcome;
  });
  const problems = [match.outcome, ...outcomes].flatMap((outcome) => outcome.problems);
  return {
    findings,
    example: {
      payload: match.root,
      target: [],
      match,
      problems,
      extensions: [...applyExtensions(match), ...applyImplied(match)],
    },
  };
}

function readListed(member: Member, store: SchemaStore): Listed {
  const { name, key, value } = member;
  const entry = value.kind === 'array' ? value.items[0] : value;
  const extended = nodeAt(entry, 'extends');
  const parents = (extended?.kind === 'array' ? extended.items : [extended]).flatMap((node) => stringAt(node) ?? []);
  const address = stringAt(entry, 'schema');
  const schema =
    (address === undefined ? undefined : store.atAddress(address)) ?? store.derive(capabilitiesIn).get(name);
  return { name, key, member, entry, parents, schema };
}

function checkGraph(listed: Listed[], whole: Span): Finding[] {
  const code = 'payload/capabilities';
  const roots = listed.filter(({ parents }) => parents.length === 0).map(({ name }) => name);
  if (roots.length !== 1) {
    const found = roots.length === 0 ? 'all have it' : `${listOf(roots, 'and')} have none`;
    return [{ ...whole, code, message: `exactly one capability must have no "extends", but ${found}` }];
  }
  const reaching = new Set(roots);
  for (const reached of reaching)
    for (const { name, parents } of listed) if (parents.includes(reached)) reaching.add(name);
  return listed
    .filter(({ name }) => !reaching.has(name))
    .map(({ name, key, entry }) => {
      const node = nodeAt(entry, 'extends');
      return { ...(node ? headOf(node) : key), code, message: `${name} does not reach ${roots[0]} through "extends"` };
    });
}

function checkRequires({ name, key, schema }: Listed, listed: Listed[], root: JsonNode): Finding[] {
  const requires = schema?.get('requires');
  const ranges = own(requires, 'capabilities');
  const demands: [string, JsonValue | undefined, string | undefined][] = [
    ['the protocol', own(requires, 'protocol'), stringAt(root, 'ucp', 'version')],
    ...listed.map((other): (typeof demands)[number] => [
      other.name,
      own(ranges, other.name),
      stringAt(other.entry, 'version'),
    ]),
  ];
  return demands.flatMap(([subject, range, version]) => {
    if (!isObject(range) || version === undefined) return [];
    const { min, max } = range;
    const bound =
      typeof min === 'string' && version < min
        ? `${min} or later`
        : typeof max === 'string' && version > max
          ? `${max} or earlier`
          : '';
    const message = `${name} requires ${subject} at version ${bound}, not ${quote(version)}`;
    return bound
      ? [{ ...key, code: 'payload/capabilities', message, related: schema?.cite('required here', 'requires') }]
      : [];
  });
}

function unknown({ name, key, member }: Listed, store: SchemaStore): Finding {
  const likely = closest(name, store.derive(capabilitiesIn).keys());
  const advice = likely
    ? didYouMean(likely)
    : '; nothing is downloaded, so map its address with "schemaMap" in specimen.json';
  const fixes = likely ? [renameFix(member, likely)] : [];
  return { ...key, code: 'payload/unknown-capability', message: `no local schema is ${quote(name)}${advice}`, fixes };
}
