import type { Finding } from '../base/finding';
import { remember } from '../base/remember';
import { blockOf } from '../markdown/page';
import { Document } from '../text/document';
import { applyEdits, holds, type TextEdit } from '../text/span';
import { checkSite } from '../workspace/check';
import type { FileSite } from '../workspace/format';
import { jsonSites } from '../workspace/sites';

/** Tries edits on a copy of a document, to see what the block that they touch would then be told. */
export class Rehearsal {
  private readonly results = new Map<string, Promise<Finding[] | undefined>>();

  constructor(private readonly file: FileSite) {}

  /** How many more findings of a kind the block would have; undefined if the edits are in no checked block. */
  async change(edits: TextEdit[], counts: (finding: Finding) => boolean): Promise<number | undefined> {
    const at = edits[0]?.start ?? -1;
    const index = jsonSites(this.file).findIndex(({ fence }) => !fence || holds(blockOf(fence), at));
    const [before, after] = [await this.findings(index, []), await this.findings(index, edits)];
    return before && after && after.filter(counts).length - before.filter(counts).length;
  }

  private findings(index: number, edits: TextEdit[]): Promise<Finding[] | undefined> {
    return remember(this.results, JSON.stringify([index, edits]), async () => {
      const { document } = this.file;
      const edited = edits.length > 0 ? new Document(document.path, applyEdits(document.text, edits)) : document;
      const site = index < 0 ? undefined : jsonSites({ ...this.file, document: edited })[index];
      return site && (await checkSite(site))?.findings;
    });
  }
}
