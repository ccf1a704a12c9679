import { parseJson } from '../notation/json/parse';
import { Document } from '../text/document';
import { applyEdits, difference, type Span, type TextEdit } from '../text/span';
import { unfolded } from '../workspace/causes';
import { checkDocument } from '../workspace/check';
import type { JsonSite, Pause } from '../workspace/format';
import { fileSite, jsonSites } from '../workspace/sites';
import type { Workspace } from '../workspace/workspace';

const MOST_ROUNDS = 10;

/** Applies every fix that involves no guess, in rounds, since one can uncover the next. `left` counts those that it holds back. */
export async function fixAll(
  workspace: Workspace,
  original: Document,
  pause?: Pause,
): Promise<{ text: string; fixed: number; left: number; edits: TextEdit[] }> {
  let document = original;
  let [fixed, left] = [0, 0];
  const rounds: TextEdit[][] = [];
  while (rounds.length < MOST_ROUNDS) {
    const edits: TextEdit[] = [];
    const findings = unfolded((await checkDocument(workspace, document, pause)).diagnostics);
    const certainFixes = findings.flatMap(({ fixes }) => fixes?.find(({ certain }) => certain) ?? []);
    left = findings.filter(({ fixes }) => fixes?.some(({ certain, withheld }) => certain || withheld)).length;
    if (certainFixes.length === 0) break;
    const barred = new Uint8Array(document.text.length + 1);
    const bar = ({ start, end }: Span): void => void barred.fill(1, start, end + 1);
    for (const site of jsonSites(fileSite(workspace, document))) {
      await pause?.();
      if (!isSurelyJson(site)) bar(site.span);
    }
    for (const fix of certainFixes) {
      if (fix.edits.some(({ start, end }) => barred.subarray(start, end + 1).includes(1))) continue;
      edits.push(...fix.edits);
      fix.edits.forEach(bar);
      fixed++;
      left--;
    }
    const text = applyEdits(document.text, edits);
    if (text === document.text) break;
    rounds.push(edits);
    document = new Document(document.path, text);
  }
  const { text } = document;
  return { text, fixed, left, edits: rounds.length > 1 ? [difference(original.text, text)] : (rounds[0] ?? []) };
}

/** A fence that is open, or cannot be read to its end, may have taken in prose, which looks like JSON with slips in it. */
function isSurelyJson(site: JsonSite): boolean {
  const { fence, http, project, workspace } = site;
  if (!fence) return true;
  if (!fence.closed) return false;
  if (site.parsed.sound || !site.parsed.bare) return site.parsed.sound;
  const variables = project?.variables ?? workspace.formats.variables;
  return parseJson(`{ ${fence.body.slice(http?.length)} }`, 0, { variables }).sound;
}
