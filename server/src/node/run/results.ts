import type { Diagnostic, Place, Severity } from '../../base/finding';
import { relative } from '../../base/paths';
import { remember } from '../../base/remember';
import type { Document } from '../../text/document';
import type { Span } from '../../text/span';
import { tally, type Report, type Tally } from '../../workspace/report';
import type { Workspace } from '../../workspace/workspace';
import type { Location } from '../library-types';

export interface Entry extends Diagnostic {
  document: Document;
  location: Location;
}

/** A run's reports, in the terms that every output format needs. */
export class Results {
  readonly entries: Entry[];
  private readonly documents = new Map<string, Document | undefined>();
  private readonly names = new Map<string, string>();

  constructor(
    readonly workspace: Workspace,
    readonly workingFolder: string,
    readonly reports: Report[],
  ) {
    this.entries = reports.flatMap(({ document, diagnostics }) =>
      diagnostics.map((diagnostic) => ({ ...diagnostic, document, location: this.locate(document, diagnostic) })),
    );
  }

  count(severity: Severity): number {
    return this.entries.filter((entry) => entry.severity === severity).length;
  }

  get summary(): Tally {
    return tally(this.reports);
  }

  /** The line that UCP's own checker ends on. */
  get closingLine(): string {
    const { passed, failed, errors, skipped } = this.summary;
    return `${passed} passed, ${failed} failed, ${errors} errors, ${skipped} skipped`;
  }

  locate(document: Document, { start, end }: Span): Location {
    const [from, to] = [document.positionAt(start), document.positionAt(end)];
    const file = remember(this.names, document.path, () => relative(this.workingFolder, document.path) || '.');
    return { file, line: from.line + 1, column: from.character + 1, endLine: to.line + 1, endColumn: to.character + 1 };
  }

  /** An entry's related places, less any whose file can no longer be read. */
  relatedTo({ related = [] }: Entry): (Location & { message: string })[] {
    const documentOf = ({ path }: Place): Document | undefined =>
      remember(this.documents, path, () => this.workspace.files.document(path));
    return related.flatMap((place) => {
      const document = documentOf(place);
      return document ? [{ ...this.locate(document, place), message: place.message }] : [];
    });
  }
}
