import type { Finding } from '../../../base/finding';
import { LIMITS } from '../../../base/limits';
import { replace } from '../../../text/span';
import type { Message } from '../keyless/message';
import { codePoints, COLLISION, textsOf } from './texts';

/** A character is of the first kind that takes it. */
const KINDS = [
  { name: 'private-use character', pattern: '\\p{Co}' },
  { name: 'bidi control', pattern: '\\p{Bidi_Control}' },
  { name: 'variation selector', pattern: '\\p{Variation_Selector}' },
  {
    name: 'invisible control',
    pattern: '[[\\p{DI}\\p{Cc}\\u2028\\u2029\\ufff9-\\ufffb]--[\\t\\n\\r\\p{Bidi_Control}\\p{Variation_Selector}]]',
  },
];
/** A run of one kind, such as text smuggled in tag characters, is one finding. */
const RUN = new RegExp(KINDS.map(({ pattern }) => `(${pattern}{1,10000})`).join('|'), 'gv');

export function hiddenCharacters(message: Message): Finding[] {
  const findings: Finding[] = [];
  for (const text of textsOf(message)) {
    for (const match of text.value.matchAll(RUN)) {
      if (findings.length > LIMITS.diagnosticsPerFile) return findings;
      const [run] = match;
      const kind = KINDS[match.indexOf(run, 1) - 1]?.name;
      const { length } = [...run];
      const span = text.spanOf(match.index, match.index + run.length);
      const what = length > 1 ? `${length} ${kind}s` : `the ${kind}`;
      const collides = text.collidesAs(text.value.slice(0, match.index) + text.value.slice(match.index + run.length));
      findings.push({
        ...span,
        code: 'iota/hidden-character',
        message: `${text.label} has ${what} ${codePoints(run)}, which a reader may not see; remove ${length > 1 ? 'them' : 'it'} unless meant${collides ? COLLISION : ''}`,
        fixes: collides ? [] : [{ title: `Remove ${codePoints(run)}`, edits: [replace(span, '')], preferred: true }],
      });
    }
  }
  return findings;
}
