import type { Finding } from '../../base/finding';
import { emptyObject,headOf,type JsonNode } from '../../json/tree';
import { Evaluator } from '../../schema/evaluate/evaluator';
import type { Problem } from '../../schema/evaluate/outcome';
import { SchemaFault } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { stoppedBy,syntaxFindings } from '../../workspace/common-findings';
import type { JsonSite,Verdict } from '../../workspace/format';
import { readAnnotation,type Annotation } from '../annotation';
import { bind,checkTarget,extractPayload,matchExample,type Binding,type Example } from '../binding';
import { conventionsOf } from '../convention';
import { findDrift } from '../drift';
import { merge } from '../embed';
import { missingAnnotation,stackedAnnotations,unknownIgnores,unknownOperation } from './annotation-faults';
import { bareFragment } from './bare-fragment';
import { wrongDirection } from './direction';
import { emptySchema } from './empty-schema';
import { violations } from './violations';

export function check(site: JsonSite): Verdict {
  const { fence } = site;
  if (!fence) throw new Error('it is not a fenced block');
  const comment = fence.annotations.at(-1);
  if (!comment) return missingAnnotation(site, fence);
  const annotation = readAnnotation(comment);
  const verdict = checkAnnotated(site, annotation);
  return {
    ...verdict,
    findings: [
      ...stackedAnnotations(site.document, fence),
      ...unknownIgnores(fence, site.workspace.formats.rules),
      ...annotation.findings,
      ...verdict.findings,
    ],
  };
}

function checkAnnotated(site: JsonSite, annotation: Annotation): Verdict {
  const isClosed = site.fence?.closed;
  if (annotation.skip)
    return { findings: isClosed ? [] : syntaxFindings(site), skipReason: annotation.given.get('reason')?.value ?? '' };
  const findings = isClosed && site.parsed.bare ? bareFragment(site, annotation) : syntaxFindings(site);
  try {
    const binding = bind(site, annotation);
    if (binding && 'code' in binding) return { findings: [...findings, binding] };
    if (!binding || !annotation.sound) return { findings };
    const { scaffold, shape } = binding;
    findings.push(...unknownOperation(binding));
    const payload = hasNoBody(site)
      ? emptyObject(0, 0)
      : site.parsed.sound
        ? extractPayload(site, annotation)
        : undefined;
    if (!payload || 'code' in payload) return { findings: payload ? [...findings, payload] : findings };
    const isMessage = isBundled(site, shape) && !shape.parent && annotation.target.length === 0;
    return {
      findings: [...findings, ...checkContent(site, binding, payload)],
      uses: scaffold && [scaffold.path],
      message: isMessage ? payload : undefined,
    };
  } catch (error) {
    const node = error instanceof SchemaFault && error.node?.member && !error.node.borrowed ? error.node : undefined;
    return {
      findings: [...findings, stoppedBy(error, node ? headOf(node) : (annotation.given.get('schema') ?? annotation))],
    };
  }
}

function checkContent(site: JsonSite, binding: Binding, payload: JsonNode): Finding[] {
  const example = matchExample(binding, payload);
  const deadEnd = checkTarget(example, binding.annotation);
  if (deadEnd) return [deadEnd];
  const empty = emptySchema(binding);
  if (empty.length > 0) return empty;
  if (payload.kind === 'object' && payload.written.length === 0) return [];
  const { problems } = example;
  const errors = violations(
    site,
    example.match,
    problems.length > 0 ? problems : problemsWithScaffold(binding, example),
  );
  const findings = [...wrongDirection(site, binding, example.match), ...findDrift(site, example, errors)];
  const needsReview = errors.length === 0 && site.parsed.hasElision && !isBundled(site, binding.shape);
  const reviewers = needsReview ? conventionsOf(binding.shape.file.store) : [];
  return [...findings, ...reviewers.flatMap((convention) => convention.reviewElisions?.(binding, payload) ?? [])];
}

/** A scaffold never supplies a required field, but its values can bring a conditional to bear on what is shown. */
function problemsWithScaffold({ annotation, shape, scaffold }: Binding, { payload }: Example): Problem[] {
  const merged = annotation.target.length === 0 ? merge(payload, scaffold?.value) : undefined;
  if (!merged) return [];
  return new Evaluator(annotation.view).evaluate(shape, merged).problems.filter(({ condition }) => condition);
}

function isBundled({ workspace }: JsonSite, shape: Schema): boolean {
  return shape.file.store.base === workspace.bundled.base;
}

function hasNoBody({ http, parsed }: JsonSite): boolean {
  return http !== undefined && parsed.empty;
}
