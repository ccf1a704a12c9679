import type { Finding } from '../../../base/finding';
import { relative } from '../../../base/paths';
import { asInfo, isPlainSlip, mentionsOf, type Guessed } from './guessed';

/** `geo:place`, `m.mentions`, `name#fr`, `_cache`, `@context`, or a name that says what it is. */
const MARKED_AS_ADDED = /^[_@]|\w[:.#/]\w|extension|custom(?!er)|example|vendor/i;
const ON_EXTENDING = /extensions?\b|extensib|\bcustom (?:field|attribute|propert|key)/i;

/** Turns down what the page shows on purpose: a field that it adds to an open object, or one that it calls deprecated. */
export function ifOnPurpose(guessed: Guessed, finding: Finding): Finding {
  const { context, body } = guessed.fence;
  const near = [...context.headings.map(({ title }) => title), ...context.paragraphs];
  const { project, path, document } = guessed.value;
  const steps = finding.subject?.path ?? [];
  const name = String(steps.at(-1));
  const isUnknown = finding.code === 'example/unknown-field' && !isPlainSlip(finding);
  if (!isUnknown && finding.code !== 'example/deprecated') return finding;
  const mentions = mentionsOf(document, name);
  if ((isUnknown ? mentions : [...mentions, ...near, body]).some((text) => /deprecat/i.test(text)))
    return asInfo(finding, 'the page calls it deprecated');
  const isPagesOwn =
    [relative(project?.root ?? '/', path), ...near].some((text) => ON_EXTENDING.test(text)) &&
    (steps.length === 1 || mentions.length > 0);
  return isUnknown && (isPagesOwn || MARKED_AS_ADDED.test(name))
    ? asInfo(finding, 'it is taken for an extension')
    : finding;
}
