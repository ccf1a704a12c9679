import type { Finding } from '../base/finding';
import { remember } from '../base/remember';
import { doesHarm } from '../notation/harm';
import type { ParsedJson } from '../notation/json/parse';
import { notationOfFile } from '../notation/notations';
import { parseFile } from '../notation/parse-file';
import { withoutQuoteMarks } from '../page/block-rules';
import { blockOf, type Fence } from '../page/page';
import { withPlainLineBreaks } from '../page/read-page';
import { Document } from '../text/document';
import { applyEdits, holds, type TextEdit } from '../text/span';
import { checkSite } from '../workspace/check';
import { fenceSite } from '../workspace/fence-sites';
import type { FileSite, JsonSite } from '../workspace/format';
import { jsonSites } from '../workspace/sites';

const LONGEST_FILE_REREAD = 2_000_000;

/** Tries edits on a copy of a document, to see what the block that they touch would then be told. */
export class Rehearsal {
  private readonly results = new Map<string, Promise<Finding[] | undefined>>();

  private sites: JsonSite[] | undefined;

  constructor(private readonly file: FileSite) {}

  /** How many more findings of a kind the block would have; undefined if the edits are in no checked block. */
  async change(edits: TextEdit[], counts: (finding: Finding) => boolean): Promise<number | undefined> {
    const index = this.indexOf(edits);
    const [before, after] = [await this.findings(index, []), await this.findings(index, edits)];
    return before && after && after.filter(counts).length - before.filter(counts).length;
  }

  /** Whether the edits would break the syntax that they touch, or change a value that they do not. */
  harms(edits: TextEdit[]): boolean {
    const { document, workspace } = this.file;
    if (edits.length === 0) return false;
    const sorted = edits.toSorted((a, b) => a.start - b.start);
    if (sorted.some(({ start }, i) => start < (sorted[i - 1]?.end ?? 0))) return true;
    if (!workspace.isPage(document.path)) {
      if (!notationOfFile(document.path) || document.text.length > LONGEST_FILE_REREAD) return false;
      const edited = new Document(document.path, applyEdits(document.text, edits));
      return doesHarm([parseFile(document)], edits, [parseFile(edited)]);
    }
    const index = this.indexOf(edits);
    const site = this.sites?.[index];
    // An annotation decides how its block is read, so an edit to one is meant to change the reading.
    if (!site?.fence || edits.some(({ start }) => site.fence && start < site.fence.openingLine.end)) return false;
    const parsedIn = (each: JsonSite | undefined): ParsedJson[] => each?.values.map(({ parsed }) => parsed) ?? [];
    const after = this.siteAfter(index, edits);
    const isEmptied = !!after?.parsed.empty && !after.http && !site.parsed.empty;
    return isEmptied || doesHarm(parsedIn(site), edits, parsedIn(after));
  }

  private indexOf(edits: TextEdit[]): number {
    const at = edits[0]?.start ?? -1;
    return (this.sites ??= jsonSites(this.file)).findIndex(({ fence }) => !fence || holds(blockOf(fence), at));
  }

  private findings(index: number, edits: TextEdit[]): Promise<Finding[] | undefined> {
    return remember(this.results, JSON.stringify([index, edits]), async () => {
      const site = this.siteAfter(index, edits);
      return site && (await checkSite(site))?.findings;
    });
  }

  private siteAfter(index: number, edits: TextEdit[]): JsonSite | undefined {
    const site = this.sites?.[index];
    if (!site || edits.length === 0) return site;
    const { document } = this.file;
    const edited = { ...this.file, document: new Document(document.path, applyEdits(document.text, edits)) };
    const fence = site.fence && editedFence(document, site.fence, edits);
    return fence ? fenceSite(edited, fence) : jsonSites(edited)[index];
  }
}

/** Spares a parse of the whole page, where the edits lie in the body. */
function editedFence(document: Document, fence: Fence, edits: TextEdit[]): Fence | undefined {
  const { bodyStart, body, start, end, closed } = fence;
  const inBody = edits.map((edit) => ({ ...edit, start: edit.start - bodyStart, end: edit.end - bodyStart }));
  if (!closed || inBody.some((edit) => edit.start < 0 || edit.end > body.length)) return undefined;
  const text = applyEdits(document.text.slice(bodyStart, bodyStart + body.length), inBody);
  const edited = withoutQuoteMarks(withPlainLineBreaks(text), document.marginAt(start));
  return { ...fence, end: end + text.length - body.length, body: edited };
}
