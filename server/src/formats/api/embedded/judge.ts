import { withCode, type Finding } from '../../../base/finding';
import { extensionBreaches } from '../../../examples/drift/extension';
import { pathMistakes } from '../../../examples/drift/json-path';
import { omittedFields } from '../../../examples/drift/omitted-field';
import { unknownFields } from '../../../examples/drift/unknown-field';
import { readExample } from '../../../examples/lint/example-habits';
import { isStandIn } from '../../../examples/stand-ins';
import { headOf, nodeAt, pathOf, type JsonNode } from '../../../notation/tree';
import { ComposedExample } from '../../../schema/composed-example';
import { typeOf } from '../../../schema/elision';
import { explain } from '../../../schema/explain/explain';
import { badFormats, hasPlaceholder } from '../../../schema/explain/string-formats';
import { unlessFaulty, type SchemaFault } from '../../../schema/load/fault';
import { holds } from '../../../text/span';
import type { JsonSite } from '../../../workspace/format';
import { badApiFormats } from './api-formats';
import { matchOf } from './collect';
import { EITHER_WAY, type EmbeddedExample } from './collection';
import { unknownDiscriminators } from './discriminator-values';
import { Malformed, SerialisedText } from './serialised';

const IN_PLACE = ['allOf', 'anyOf', 'oneOf'];
const XML = /^\s*<[^]*>\s*$/;

/** What is wrong with one example. `faults` gets the references that lead nowhere. Throws what `Match` throws. */
export function judge(site: JsonSite, example: EmbeddedExample, written: JsonNode, faults: SchemaFault[]): Finding[] {
  const { value, schema, encoding } = example;
  if (written.kind !== 'string') {
    const composed = new ComposedExample(value, schema, written);
    faults.push(...composed.faults);
    return composed.attribute(judgeAsMeant(site, example, composed.root, faults));
  }
  if (!encoding?.mediaType && XML.test(written.value) && /object|array/.test(typeOf([schema]) ?? '')) return [];
  try {
    const sent = encoding && new SerialisedText(headOf(written), encoding).read(written.value, schema);
    if (!sent) return judgeAsMeant(site, example, written, faults);
    return sent.flatMap((each) => judgeValue(site, example, each, faults)).map(withoutFixes);
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    return [{ ...headOf(written), code: 'api/example-form', message: error.message }];
  }
}

/** A schema's own example may follow a habit, such as JSON in a string. That is one finding, and what it holds is checked. */
function judgeAsMeant(site: JsonSite, example: EmbeddedExample, payload: JsonNode, faults: SchemaFault[]): Finding[] {
  const findings = judgeValue(site, example, payload, faults);
  const first = example.use === EITHER_WAY && findings.find(({ code }) => code === 'api/example');
  const reading = first && unlessFaulty(() => readExample(example.schema, payload));
  const habit = reading && reading.habits[0];
  if (!first || !habit) return findings;
  const within = reading.instances
    .flatMap(({ schema, value }) => judgeValue(site, { ...example, schema }, value, faults))
    .filter(({ subject }) => subject?.kind !== 'missing');
  return [
    { ...withoutFixes(first), message: `${first.message}; it is ${habit}`, cause: { id: habit }, habit },
    ...(reading.isQuoted ? within.map(withoutFixes) : within),
  ];
}

function withoutFixes(finding: Finding): Finding {
  return { ...finding, fixes: [], repair: undefined };
}

function judgeValue(site: JsonSite, embedded: EmbeddedExample, payload: JsonNode, faults: SchemaFault[]): Finding[] {
  const example = matchOf(embedded, payload, (fault) => faults.push(fault));
  const { match, problems } = example;
  // The example on one branch commonly shows the whole object.
  const isOnBranch = IN_PLACE.includes(String(embedded.schema.path.at(-2)));
  // `example.com` is no stand-in for a URI: its scheme is missing.
  const formats = badFormats(match).flatMap(({ node: { value }, remark }) =>
    (value.includes('.') ? hasPlaceholder(value) : isStandIn(value, remark)) ? [] : [remark],
  );
  const unnamed = unknownDiscriminators(match, site.document);
  const owners = unnamed.map(({ subject }) => ownerOf(payload, subject));
  const unexplained = problems.filter(({ kind, node }) => kind !== 'ambiguous' || !owners.includes(node));
  const violations =
    unexplained.length > 0 ? explain(match, site.document, unexplained).map(({ remark }) => remark) : [];
  // The schema that is not there, or not named, may declare a field.
  const open = [...faults.map(({ node }) => node), ...owners];
  const mayBeDeclared = ({ start }: Finding): boolean => open.some((node) => node && holds(node, start));
  return [
    ...withCode('api/example', violations),
    ...extensionBreaches(site, example, []),
    ...pathMistakes(site, example),
    ...omittedFields(site, example),
    ...(isOnBranch ? [] : unknownFields(site, example).filter((finding) => !mayBeDeclared(finding))),
    ...withCode('example/format', formats),
    ...badApiFormats(match),
    ...unnamed,
  ];
}

function ownerOf(payload: JsonNode, subject: Finding['subject']): JsonNode | undefined {
  return nodeAt(payload, ...(subject?.path.slice(pathOf(payload).length, -1) ?? []));
}
