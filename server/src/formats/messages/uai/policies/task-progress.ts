import type { Finding } from '../../../../base/finding';
import { childrenOf, nodeAt, stringAt, type JsonNode } from '../../../../notation/tree';
import { spanOf } from '../../../../text/span';
import { quote } from '../../../../text/wording';
import type { Message } from '../../keyless/message';
import { bodyOf, lacks, misspelling } from './fields';

// States are not published. One that is in neither list, such as "failed", goes with any progress.
const FINISHED = /^(completed?|succeeded|success|done|finished)$/i;
const UNFINISHED = /^(accepted|submitted|queued|pending|waiting|running|working|in[-_ ]?progress|paused|blocked)$/i;

const PERCENT_KEY = /^(percent(age)?|pct)([-_]?(completed?|done))?$/i;

interface Progress {
  node: JsonNode;
  amount: number;
  isPercent: boolean;
}

export function taskProgress(status: Message): Finding[] {
  const body = bodyOf(status, 'uai.task.status.v1');
  const [state, progress] = [nodeAt(body, 'state'), progressIn(nodeAt(body, 'progress'))];
  const findings: Finding[] = [];
  const message = progress && progressFault(progress, stringAt(state) ?? '');
  if (message) findings.push({ ...spanOf(progress.node), code: 'uai/task-progress', message });
  if (
    state &&
    stringAt(state)?.toLowerCase() === 'blocked' &&
    lacks(body, 'blocking_reasons') &&
    !misspelling(body, 'blocking_reasons')
  ) {
    const message = '"state" is "blocked", so "blocking_reasons" should say what the task is waiting for';
    findings.push({ ...spanOf(state), code: 'uai/task-progress', message });
  }
  return findings;
}

/** Its shape is not published either: `40`, `"40%"` and `{ "percent": 40 }` are read. */
function progressIn(given: JsonNode | undefined): Progress | undefined {
  const isRecord = given?.kind === 'object';
  const node = isRecord ? childrenOf(given).find(({ member }) => PERCENT_KEY.test(member?.name ?? '')) : given;
  if (node?.kind === 'number') return { node, amount: node.value, isPercent: isRecord };
  const [, digits, sign] = /^(-?\d{1,9}(?:\.\d{1,20})?) ?(%)?$/.exec(stringAt(node) ?? '') ?? [];
  return node && digits ? { node, amount: Number(digits), isPercent: isRecord || sign !== undefined } : undefined;
}

/** Nor is the scale published, so a bare 1 may be either 1% or all of it. */
function progressFault({ amount: progress, isPercent }: Progress, state: string): string | undefined {
  if (progress < 0 || progress > 100) return `"progress" should be from 0 to 100, not ${progress}`;
  if (FINISHED.test(state) && progress !== 100 && (isPercent || progress !== 1))
    return `"state" is ${quote(state)}, so "progress" should be 100, not ${progress}`;
  if (UNFINISHED.test(state) && progress === 100)
    return `"state" is ${quote(state)}, so "progress" should be less than 100`;
  return undefined;
}
