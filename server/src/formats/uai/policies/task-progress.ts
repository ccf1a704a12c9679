import type { Finding } from '../../../base/finding';
import { nodeAt, stringAt } from '../../../json/tree';
import type { Message } from '../../../keyless/message';
import { spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import { bodyOf, lacks } from './fields';

// States are not published. One that is in neither list, such as "failed", goes with any progress.
const FINISHED = /^(completed?|succeeded|success|done|finished)$/i;
const UNFINISHED = /^(accepted|submitted|queued|pending|waiting|running|working|in[-_ ]?progress|paused|blocked)$/i;

export function taskProgress(status: Message): Finding[] {
  const body = bodyOf(status, 'uai.task.status.v1');
  const [state, progress] = [nodeAt(body, 'state'), nodeAt(body, 'progress')];
  const findings: Finding[] = [];
  const message = progress?.kind === 'number' && progressFault(progress.value, stringAt(state) ?? '');
  if (message) findings.push({ ...spanOf(progress), code: 'uai/task-progress', message });
  if (state && stringAt(state)?.toLowerCase() === 'blocked' && lacks(body, 'blocking_reasons')) {
    const message = '"state" is "blocked", so "blocking_reasons" should say what the task is waiting for';
    findings.push({ ...spanOf(state), code: 'uai/task-progress', message });
  }
  return findings;
}

/** Nor is the scale published, so 1 may be either 1% or all of it. */
function progressFault(progress: number, state: string): string | undefined {
  if (progress < 0 || progress > 100) return `"progress" should be from 0 to 100, not ${progress}`;
  if (FINISHED.test(state) && progress !== 100 && progress !== 1)
    return `"state" is ${quote(state)}, so "progress" should be 100, not ${progress}`;
  if (UNFINISHED.test(state) && progress === 100)
    return `"state" is ${quote(state)}, so "progress" should be less than 100`;
  return undefined;
}
