import type { Finding } from '../../../../base/finding';
import { childrenOf, isGap, nodeAt, stringAt, type ArrayNode, type JsonNode } from '../../../../notation/tree';
import { replace, spanOf } from '../../../../text/span';
import { count, quote } from '../../../../text/wording';
import type { Message } from '../../keyless/message';
import { bodyOf } from './fields';

const SEVERITIES = ['error', 'warning', 'info'];
/** The keys of `summary` are not published, so any usual spelling of a count is taken for one. */
const COUNT_KEY = /^(?:(?:total|num)[-_]?)?(error|warning|info|issue)s?(?:[-_]?(?:count|total))?$/i;
const GROUP_KEY = /^(?:(?:issue|severity)[-_]?)?(?:counts?|totals?)$|^issues$|^(?:by[-_]?)?severit(?:y|ies)$/i;
const CODE = 'uai/conformance-summary';

export function conformanceSummary(result: Message): Finding[] {
  const body = bodyOf(result, 'uai.conformance.result.v1');
  const issues = nodeAt(body, 'issues');
  if (issues?.kind !== 'array') return [];
  return [...falsePass(nodeAt(body, 'status'), issues), ...wrongCounts(nodeAt(body, 'summary'), issues)];
}

function falsePass(status: JsonNode | undefined, issues: ArrayNode): Finding[] {
  if (status?.kind !== 'string' || !/^pass(ed)?$/i.test(status.value)) return [];
  if (!issues.items.some((issue) => severityOf(issue) === 'error')) return [];
  const message = `"status" cannot be ${quote(status.value)} while "issues" has an error`;
  return [{ ...spanOf(status), code: CODE, message }];
}

function wrongCounts(summary: JsonNode | undefined, issues: ArrayNode): Finding[] {
  if (!summary || issues.items.some(isGap)) return [];
  const severities = issues.items.map(severityOf);
  const counts = new Map([['issue', severities.length]]);
  // An issue of an elided or unfamiliar severity might be counted under any.
  if (severities.every((severity) => SEVERITIES.includes(severity)))
    for (const kind of SEVERITIES) counts.set(kind, severities.filter((severity) => severity === kind).length);
  const entries = childrenOf(summary).flatMap((node) =>
    node.kind === 'object' && GROUP_KEY.test(node.member?.name ?? '') ? childrenOf(node) : [node],
  );
  const wrong = entries.flatMap((node) => {
    const kind = COUNT_KEY.exec(node.member?.name ?? '')?.[1]?.toLowerCase() ?? '';
    const actual = counts.get(kind);
    const stated = countIn(node);
    if (stated === undefined || actual === undefined || stated === actual) return [];
    const found = kind === 'info' ? `${actual} of severity "info"` : count(actual, kind);
    return [{ node, actual, message: `${quote(node.member?.name)} is ${stated}, but "issues" has ${found}` }];
  });
  const edits = wrong.map(({ node, actual }) => replace(node, node.kind === 'string' ? `"${actual}"` : String(actual)));
  const fixes = [{ title: 'Recompute the summary counts', edits, preferred: true }];
  return wrong.map(({ node, message }) => ({ ...spanOf(node), code: CODE, message, fixes }));
}

function countIn(node: JsonNode): number | undefined {
  if (node.kind === 'string') return /^\d{1,9}$/.test(node.value) ? Number(node.value) : undefined;
  return node.kind === 'number' ? node.value : undefined;
}

function severityOf(issue: JsonNode): string {
  return stringAt(issue, 'severity')?.toLowerCase() ?? '';
}
