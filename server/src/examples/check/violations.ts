import type { Finding } from '../../base/finding';
import type { Problem } from '../../schema/evaluate/outcome';
import { explain } from '../../schema/explain/explain';
import type { Match } from '../../schema/match';
import type { FileSite } from '../../workspace/format';

export function violations({ document }: FileSite, match: Match, problems: Problem[], byTheLetter = false): Finding[] {
  return explain(match, document, problems, byTheLetter).map(({ remark, problem }) => ({
    ...remark,
    code: problem.kind === 'missing' ? 'example/missing-required' : 'example/invalid',
  }));
}
