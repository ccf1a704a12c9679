import type { Finding } from '../../base/finding';
import { emptyObject, headOf, type JsonNode } from '../../notation/tree';
import { isObject, own, type JsonValue } from '../../notation/value';
import type { Problem } from '../../schema/evaluate/outcome';
import { SchemaFault } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { Application, Match } from '../../schema/match';
import { stoppedBy, syntaxFindings } from '../../workspace/common-findings';
import type { JsonSite, Verdict } from '../../workspace/format';
import { annotationOf, type Annotation } from '../annotation';
import { bind, checkTarget, extractPayload, matchExample, type Binding, type Example } from '../binding';
import { conventionsOf } from '../convention';
import { findDrift } from '../drift';
import { merge } from '../embed';
import { layoutOf } from '../layout';
import { annotationFor, valuesUnder } from '../values';
import { missingAnnotation, stackedAnnotations, unknownOperation } from './annotation-faults';
import { bareFragment } from './bare-fragment';
import { judgeCounterExample } from './counter-example';
import { wrongDirection } from './direction';
import { emptySchema } from './empty-schema';
import { rpcEnvelopeFaults } from './rpc-envelope';
import { violations } from './violations';

export function check(site: JsonSite): Verdict | Promise<Verdict> {
  const { fence } = site;
  if (!fence) throw new Error('it is not a fenced block');
  const annotation = annotationOf(site);
  if (!annotation && site.project?.infers(site.path))
    return import('../infer/check-inferred').then(({ checkInferred }) => checkInferred(site, fence));
  if (!annotation) return missingAnnotation(site, fence);
  const verdict = checkUnder(site, annotation);
  return {
    ...verdict,
    findings: [...stackedAnnotations(site.document, fence), ...annotation.findings, ...verdict.findings],
  };
}

/** Checks every value of a block under an annotation, which need not be in the page: see `syntheticAnnotation`. */
export function checkUnder(site: JsonSite, annotation: Annotation): Verdict {
  const isClosed = site.fence?.closed;
  if (annotation.skip)
    return { findings: isClosed ? [] : syntaxFindings(site), skipReason: annotation.given.get('reason')?.value ?? '' };
  const isWrongFragment = isClosed && site.parsed.bare && !annotation.loose;
  const syntax = isWrongFragment ? bareFragment(site, annotation) : syntaxFindings(site);
  const values = valuesUnder(site, annotation);
  const verdicts = (values.length > 0 ? values : [site]).map((value) =>
    checkValue(value, annotationFor(value, annotation)),
  );
  const findings = withoutRepeats(verdicts.flatMap((verdict) => verdict.findings));
  const isInPage = annotation.attributesEnd !== undefined;
  return {
    findings: [...syntax, ...(isInPage ? findings : findings.map(withoutAnnotationFixes))],
    readBy: verdicts.find(({ readBy }) => readBy)?.readBy,
    uses: verdicts.flatMap(({ uses }) => uses ?? []),
    messages: verdicts.flatMap(({ messages }) => messages ?? []),
    skipReason: annotation.loose && hasNoBody(site) ? 'it has no JSON body' : undefined,
  };
}

/** Each value finds the same fault in the annotation. */
function withoutRepeats(findings: Finding[]): Finding[] {
  if (findings.length < 2) return findings;
  return [...new Map(findings.map((finding) => [`${finding.start} ${finding.message}`, finding])).values()];
}

function withoutAnnotationFixes(finding: Finding): Finding {
  return finding.code.startsWith('annotation/') ? { ...finding, fixes: [] } : finding;
}

function checkValue(site: JsonSite, annotation: Annotation): Verdict {
  const findings: Finding[] = [];
  try {
    const binding = bind(site, annotation);
    if (binding && 'code' in binding) return { findings: [binding] };
    if (!binding || !annotation.sound) return { findings };
    const { scaffold, shape } = binding;
    findings.push(...unknownOperation(binding));
    const payload = payloadOf(site, annotation);
    const [schema = '', def] = [annotation.given.get('schema')?.value, annotation.given.get('def')?.value];
    const readBy = { schema, def, inferred: annotation.attributesEnd === undefined };
    if (!payload || 'code' in payload) return { findings: payload ? [...findings, payload] : findings, readBy };
    if (annotation.loose && annotation.extract.length > 0 && !annotation.invalid)
      findings.push(...rpcEnvelopeFaults(site));
    const isWhole = annotation.target.length === 0 && !annotation.invalid && !annotation.partial && !site.parsed.bare;
    return {
      findings: [...findings, ...checkContent(site, binding, payload)],
      readBy,
      uses: scaffold && [scaffold.path],
      messages: isWhole && isBundled(site, shape) && !shape.parent ? [payload] : [],
    };
  } catch (error) {
    const node = error instanceof SchemaFault && error.node?.member && !error.node.borrowed ? error.node : undefined;
    return {
      findings: [...findings, stoppedBy(error, node ? headOf(node) : (annotation.given.get('schema') ?? annotation))],
    };
  }
}

function payloadOf(site: JsonSite, annotation: Annotation): JsonNode | Finding | undefined {
  if (hasNoBody(site)) return annotation.loose ? undefined : emptyObject(0, 0);
  return site.parsed.sound ? extractPayload(site, annotation) : undefined;
}

function checkContent(site: JsonSite, binding: Binding, payload: JsonNode): Finding[] {
  const example = matchExample(binding, payload);
  const deadEnd = checkTarget(example, binding.annotation);
  if (deadEnd) return [deadEnd];
  const empty = emptySchema(binding);
  if (empty.length > 0 && !binding.annotation.invalid) return empty;
  const { loose, invalid } = binding.annotation;
  // UCP writes `{}` for a message with no body.
  const isBlank = payload.kind === 'object' && payload.written.length === 0;
  if (isBlank && (!loose || (!invalid && layoutOf(site)))) return [];
  const { problems } = example;
  const errors = violations(
    site,
    example.match,
    problems.length > 0 ? problems : problemsWithScaffold(binding, example),
    !loose,
  );
  const found = findDrift(site, example, errors);
  const findings = [
    ...wrongDirection(site, binding, example.match),
    ...(invalid ? judgeCounterExample(example, found) : found),
  ];
  const needsReview = !loose && errors.length === 0 && site.parsed.hasElision && !isBundled(site, binding.shape);
  const reviewers = needsReview ? conventionsOf(binding.shape.file.store) : [];
  return [...findings, ...reviewers.flatMap((convention) => convention.reviewElisions?.(binding, payload) ?? [])];
}

/** A scaffold never supplies a required field, but its values can bring a conditional to bear on what is shown. */
function problemsWithScaffold({ annotation, shape, scaffold }: Binding, { payload, match }: Example): Problem[] {
  const mayMatter = annotation.target.length === 0 && hasOpenQuestion(match, payload, scaffold?.value);
  const merged = mayMatter ? merge(payload, scaffold?.value) : undefined;
  if (!merged) return [];
  // The match's evaluator has judged every part that the scaffold leaves as it is.
  return match.evaluator.evaluate(shape, merged).problems.filter(({ condition }) => condition);
}

/** Whether what applies to some object that the scaffold merges into depends on that object's content. */
function hasOpenQuestion(match: Match, node: JsonNode, scaffold: JsonValue | undefined): boolean {
  if (node.kind !== 'object' || !isObject(scaffold)) return false;
  const asks = ({ schema: { keywords } }: Application): boolean =>
    !!(
      keywords.condition ??
      keywords.anyOf ??
      keywords.oneOf ??
      keywords.discriminator ??
      keywords.object?.dependentSchemas[0]
    );
  return (
    match.at(node).some(asks) ||
    [...node.members.values()].some(({ name, value }) => hasOpenQuestion(match, value, own(scaffold, name)))
  );
}

function isBundled({ workspace }: JsonSite, shape: Schema): boolean {
  return shape.file.store.bases[0] === workspace.host.bundledSchemas;
}

function hasNoBody({ http, parsed }: JsonSite): boolean {
  return http !== undefined && parsed.empty;
}
