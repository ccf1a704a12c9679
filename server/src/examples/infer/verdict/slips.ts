import type { Finding } from '../../../base/finding';
import { remember } from '../../../base/remember';
import { isTentative } from '../../../notation/notations';
import { childrenOf, locate } from '../../../notation/tree';
import { isJson } from '../../../page/fence-line';
import { syntaxFindings } from '../../../workspace/common-findings';
import type { JsonSite } from '../../../workspace/format';
import { asInfo } from './guessed';

const MOST_SLIPS_OF_A_KIND = 2;
const COMMENT = /^(?:#|\/[/*])/;

/** A slip that has a fix is a mistake in any JSON. Anything else may never have been meant to parse. */
export function slipsIn(site: JsonSite, isRecognised: boolean): Finding[] {
  const byKind = new Map<string, Finding[]>();
  for (const finding of syntaxFindings(site).map((each) => ifMeant(site, each)))
    remember(byKind, finding.fixes?.[0]?.title ?? finding.message, () => []).push(finding);
  const isSlip = ({ code, fixes = [] }: Finding): boolean =>
    code !== 'example/syntax' || (!isTentative(site.root) && fixes.some(({ certain }) => isRecognised || !certain));
  return [...byKind].flatMap(([habit, alike]) =>
    (alike.length > MOST_SLIPS_OF_A_KIND ? joined(alike) : alike).map((finding) => ({
      ...finding,
      habit,
      severity: finding.severity ?? (isSlip(finding) ? undefined : 'warning'),
    })),
  );
}

function ifMeant(site: JsonSite, finding: Finding): Finding {
  if (finding.code === 'example/duplicate-key' && showsAlternative(site, finding))
    return asInfo(finding, 'they are taken for alternatives');
  // A remark to the reader hides nothing from them, and the block is read past it.
  const isRemark = site.parsed.sound && COMMENT.test(site.document.slice(finding));
  return isRemark ? { ...finding, severity: 'info' } : finding;
}

/** A key that is given another value, under a comment or, where lines stand alone, straight after its first. */
function showsAlternative({ values, document, fence }: JsonSite, { start }: Finding): boolean {
  const node = values.map(({ parsed }) => locate(parsed.root, start + 1)?.node).find(Boolean);
  const { member, parent } = node ?? {};
  if (!node || !member || parent?.kind !== 'object') return false;
  const earlier = parent.written.slice(0, parent.written.indexOf(member));
  const [previous, namesake] = [earlier.at(-1), earlier.findLast(({ name }) => name === member.name)];
  if (!previous || !namesake || document.slice(namesake.value) === document.slice(node)) return false;
  const between = document.slice({ start: previous.value.end, end: member.key.start });
  const after = document.slice({ start: node.end, end: document.lineAt(node.end).end });
  if (/#|\/[/*]/.test(between + after)) return true;
  if (isJson(fence?.language ?? '')) return false;
  const isShort = [node, namesake.value].some((each) => childrenOf(each).length === 0);
  return (previous === namesake && isShort) || !parent.parent;
}

/** Bare keys throughout a block are one matter, with one fix. */
function joined([first, ...rest]: Finding[]): Finding[] {
  const edits = rest.flatMap(({ fixes }) => fixes?.[0]?.edits ?? []);
  const fixes = first?.fixes?.slice(0, 1).map((fix) => ({ ...fix, edits: [...fix.edits, ...edits] }));
  return first ? [{ ...first, message: `${first.message}, and ${rest.length} more like it in this block`, fixes }] : [];
}
