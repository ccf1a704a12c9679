import type { Finding } from '../../base/finding';
import { headOf } from '../../notation/tree';
import type { Problem } from '../../schema/evaluate/outcome';
import { explain } from '../../schema/explain/explain';
import { hasPlaceholder } from '../../schema/explain/string-formats';
import { topicOf } from '../../schema/explain/triage';
import { SchemaFault } from '../../schema/load/fault';
import { stoppedBy } from '../../workspace/common-findings';
import type { JsonSite } from '../../workspace/format';
import type { Example } from '../binding';

export function extensionBreaches(
  site: JsonSite,
  { match, extensions, payload, problems: own }: Example,
  errors: Finding[],
): Finding[] {
  const findings: Finding[] = [];
  const identity = ({ start, repair }: Finding): string =>
    `${start} ${repair?.kind === 'add-field' ? repair.name : ''}`;
  const reported = new Set(errors.map(identity));
  const isNew = (problem: Problem): boolean =>
    !own.some((known) => known.node === problem.node && topicOf(known) === topicOf(problem));
  for (const { name, result, code = 'example/extension' } of extensions) {
    if (result instanceof SchemaFault) {
      const stopped = stoppedBy(result, headOf(result.node && !result.node.borrowed ? result.node : payload));
      const isExtension = code === 'example/extension';
      const message = isExtension ? `the extension ${name} was ${stopped.message}` : `${stopped.message} (${name})`;
      findings.push({ ...stopped, code, message });
      continue;
    }
    const problems = result.problems.filter((problem) => isNew(problem) && !(site.fence && isPlaceholder(problem)));
    for (const { remark } of problems.length > 0 ? explain(match, site.document, problems) : []) {
      const finding = { ...remark, code, message: `${remark.message} (${name})` };
      if (!reported.has(identity(finding))) findings.push(finding);
      reported.add(identity(finding));
    }
  }
  return findings;
}

function isPlaceholder({ keyword, node }: Problem): boolean {
  return keyword === 'pattern' && node.kind === 'string' && hasPlaceholder(node.value);
}
