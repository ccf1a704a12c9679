import type { Finding } from '../../base/finding';
import { LIMITS } from '../../base/limits';
import type { Document } from '../../text/document';
import { replace } from '../../text/span';
import { count } from '../../text/wording';

const RIGHT_TO_LEFT = '[[\\p{sc=Arabic}\\p{sc=Hebrew}]&&\\p{L}]';
/** Scotland's flag is spelled in tags, and right-to-left writing needs a direction mark here and there. */
const HARMLESS = `\\p{RGI_Emoji_Tag_Sequence}|[\\u200e\\u200f\\u061c](?:(?<=${RIGHT_TO_LEFT}.{1,40})|(?=.{0,40}${RIGHT_TO_LEFT}))`;
const HIDDEN = new RegExp(`${HARMLESS}|([\\u{e0000}-\\u{e007f}]{1,10000})|(\\p{Bidi_Control}{1,10000})`, 'gv');

/** No report repeats the hidden text, since an agent may read that too. */
export function hiddenInstructions({ text }: Document): Finding[] {
  const findings: Finding[] = [];
  for (const { 1: tags, 2: controls, index } of text.matchAll(HIDDEN)) {
    const run = tags ?? controls;
    if (findings.length > LIMITS.diagnosticsPerFile) break;
    if (!run) continue;
    const span = { start: index, end: index + run.length };
    const what = count([...run].length, tags ? 'invisible tag character' : 'bidi control');
    const message = `${what} here could hide instructions: an agent reads other text than a reviewer sees`;
    const fixes = [{ title: `Remove ${what}`, edits: [replace(span, '')], preferred: true }];
    findings.push({ ...span, code: 'memory/hidden-instruction', message, fixes, confidential: true });
  }
  return findings;
}
