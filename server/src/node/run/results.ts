import type { Diagnostic, Place, Severity } from '../../base/finding';
import { relative } from '../../base/paths';
import { remember } from '../../base/remember';
import type { Document } from '../../text/document';
import type { Span } from '../../text/span';
import { tally, type Report, type Tally } from '../../workspace/report';
import type { Workspace } from '../../workspace/workspace';
import type { Location } from '../library-types';
import { mendedReports, type Mended } from './mended';

export interface Entry extends Diagnostic {
  document: Document;
  location: Location;
}

/** A run's reports, in the terms that every output format needs. */
export class Results {
  /** What the baseline lists is left out, unless `showAccepted` is called. */
  entries: Entry[];
  /** Undefined where there is no baseline. */
  readonly baseline: { accepted: number; mended: number } | undefined;
  private readonly all: Entry[];
  private readonly documents = new Map<string, Document | undefined>();
  private readonly names = new Map<string, string>();

  constructor(
    readonly workspace: Workspace,
    readonly workingFolder: string,
    readonly reports: Report[],
    mended: Mended = new Map(),
  ) {
    this.all = [...reports, ...mendedReports(workspace, mended)].flatMap(({ document, diagnostics }) =>
      diagnostics.map((diagnostic) => ({ ...diagnostic, document, location: this.locate(document, diagnostic) })),
    );
    this.entries = this.all.filter(({ accepted }) => !accepted);
    const gone = [...mended.values()].flatMap((byFile) => [...byFile.values()]).reduce((a, b) => a + b, 0);
    this.baseline = mended.size > 0 ? { accepted: this.all.length - this.entries.length, mended: gone } : undefined;
  }

  showAccepted(): void {
    this.entries = this.all;
  }

  count(severity: Severity): number {
    return this.entries.filter((entry) => entry.severity === severity && !entry.accepted).length;
  }

  get summary(): Tally {
    return tally(this.reports);
  }

  /** The last is the line that UCP's own checker ends on. */
  get closingLines(): string[] {
    const { passed, failed, errors, skipped } = this.summary;
    const { accepted = 0, mended = 0 } = this.baseline ?? {};
    const isHidden = accepted > 0 && this.entries !== this.all;
    const baseline = `Baseline: ${accepted} accepted${isHidden ? ' (--show-baseline lists them)' : ''}, ${mended} mended`;
    return [
      ...(accepted + mended > 0 ? [baseline] : []),
      `${passed} passed, ${failed} failed, ${errors} errors, ${skipped} skipped`,
    ];
  }

  locate(document: Document, { start, end }: Span): Location {
    const [from, to] = [document.positionAt(start), document.positionAt(end)];
    const file = remember(this.names, document.path, () => relative(this.workingFolder, document.path) || '.');
    return { file, line: from.line + 1, column: from.character + 1, endLine: to.line + 1, endColumn: to.character + 1 };
  }

  /** Undefined if its file can no longer be read. */
  locatePlace(place: Place): Location | undefined {
    const document = remember(this.documents, place.path, () => this.workspace.files.document(place.path));
    return document && this.locate(document, place);
  }

  relatedTo({ related = [] }: Entry): (Location & { message: string })[] {
    return related.flatMap((place) => {
      const location = this.locatePlace(place);
      return location ? [{ ...location, message: place.message }] : [];
    });
  }
}
