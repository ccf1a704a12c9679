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
/** As in `"a": 1,` above a last line of `// other fields`. */
const COMMA_BEFORE_REST = /^,[ \t\r]*\n\s*\/\/[^\n]*\n\s*[}\]]/;
const LONGEST_REMARK = 300;
const HOLDS_COMMENT = /(?:^|\s)(?:#|\/[/*])/;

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
  if (COMMA_BEFORE_REST.test(site.document.slice({ start: finding.start, end: finding.start + LONGEST_REMARK })))
    return asInfo(finding, 'the comment after it is taken for the rest');
  // A remark to the reader hides nothing from them, and the block is read past it.
  const isRemark = site.parsed.sound && COMMENT.test(site.document.slice(finding));
  return isRemark ? { ...finding, severity: 'info' } : finding;
}

/** A key that comes again after a comment or, where lines stand alone, at the top or at once with another value. */
function showsAlternative({ values, document, fence }: JsonSite, { start }: Finding): boolean {
  const node = values.map(({ parsed }) => locate(parsed.root, start + 1)?.node).find(Boolean);
  const written = node?.parent?.kind === 'object' ? node.parent.written : [];
  const earlier = written.filter(({ key }) => key.start < start);
  const namesake = earlier.findLast(({ name }) => name === node?.member?.name);
  const line = document.lineAt(start);
  const since = namesake?.key.start ?? document.lineAt(line.start - 1).start;
  if (HOLDS_COMMENT.test(document.slice({ start: since, end: line.end }))) return true;
  if (!node || !namesake || isJson(fence?.language ?? '')) return false;
  const isShort = [node, namesake.value].some((each) => childrenOf(each).length === 0);
  const differs = document.slice(namesake.value) !== document.slice(node);
  return differs && ((earlier.at(-1) === namesake && isShort) || !node.parent?.parent);
}

/** Bare keys throughout a block are one matter, with one fix. */
function joined([first, ...rest]: Finding[]): Finding[] {
  const edits = rest.flatMap(({ fixes }) => fixes?.[0]?.edits ?? []);
  const fixes = first?.fixes?.slice(0, 1).map((fix) => ({ ...fix, edits: [...fix.edits, ...edits] }));
  return first ? [{ ...first, message: `${first.message}, and ${rest.length} more like it in this block`, fixes }] : [];
}
