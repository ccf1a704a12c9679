import type { Finding } from '../../../base/finding';
import { LimitError } from '../../../base/limits';
import { nodeAt } from '../../../notation/tree';
import { closest } from '../../../text/near-miss';
import { replace, spanOf, type TextEdit } from '../../../text/span';
import { didYouMean, listOf, quote } from '../../../text/wording';
import { shownText } from '../keyless/check';
import type { Message } from '../keyless/message';
import { codePoints, COLLISION, textsOf, type Text } from './texts';

const FORMS = ['NFC', 'NFD', 'NFKC', 'NFKD'];
const CODE = 'iota/normalization';
/** Sorting a run of marks takes quadratic time. */
const MOST_MARKS = 1000;
/** A character with all that can compose with it: marks, Hangul vowels and finals, and half-width voicing marks. */
const CLUSTER = new RegExp(`[^][\\p{M}\\u1160-\\u11ff\\uff9e\\uff9f]{0,${MOST_MARKS}}`, 'gu');

export function normalization(message: Message): Finding[] {
  const { keyed } = message;
  const node = nodeAt(keyed, 'normalization');
  const declared = shownText(message, node);
  if (node ? !declared : keyed.partial) return [];
  const form = declared?.value.toUpperCase() ?? 'NFC';
  if (!declared || FORMS.includes(form)) return textsOf(message).flatMap((text) => unnormalised(text, form));
  const likely = closest(form, FORMS);
  const advice = didYouMean(likely) || `; use ${listOf(FORMS.map(quote), 'or')}`;
  return [
    {
      ...spanOf(declared),
      code: CODE,
      message: `${quote(declared.value)} is not a Unicode normalization form, so the text was checked as NFC${advice}`,
      fixes: (likely ? [likely] : FORMS).map((each) => ({
        title: `Change to "${each}"`,
        edits: [replace(declared, `"${each}"`)],
        preferred: each === likely,
      })),
    },
    ...textsOf(message).flatMap((text) => unnormalised(text, 'NFC')),
  ];
}

/** One finding for a text, on the first character that would change. Its fix mends them all. */
function unnormalised(text: Text, form: string): Finding[] {
  const { value, label } = text;
  const changes: { before: string; after: string; edit: TextEdit }[] = [];
  const change = (before: string, after: string, at: number): void => {
    const edit = replace(text.spanOf(at, at + before.length), JSON.stringify(after).slice(1, -1));
    changes.push({ before, after, edit });
  };
  let piecewise = '';
  for (const { 0: cluster, index } of value.matchAll(CLUSTER)) {
    if (cluster.length > MOST_MARKS) throw new LimitError(`${label} has too many combining marks in a row`);
    const normal = cluster.normalize(form);
    if (normal !== cluster) change(cluster, normal, index);
    piecewise += normal;
  }
  const whole = value.normalize(form);
  // A few compatibility characters turn into ones that compose across clusters.
  if (piecewise !== whole) {
    changes.length = 0;
    change(value, whole, 0);
  }
  const [first] = changes;
  if (!first) return [];
  const collides = text.collidesAs(whole);
  const others = changes.length > 1 ? `, and ${changes.length - 1} more would change` : '';
  return [
    {
      ...spanOf(first.edit),
      code: CODE,
      message: `${label} is not in ${form}: ${codePoints(first.before)} should be ${codePoints(first.after)}${others}${collides ? COLLISION : ''}`,
      fixes: collides
        ? []
        : [{ title: `Normalise the text to ${form}`, edits: changes.map(({ edit }) => edit), preferred: true }],
    },
  ];
}
