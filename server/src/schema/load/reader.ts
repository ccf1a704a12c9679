import type { Host } from '../../base/host';
import type { Document } from '../../text/document';

/** What a store needs of the files around it. */
export interface SchemaReader {
  readonly host: Host;
  isFile(path: string): boolean;
  realPath(path: string): string;
  read(path: string): Document | { cause: string };
  /** Every file under a folder. */
  walk(folder: string): string[];
  /** As `walk`, without what git ignores. */
  walkTracked(folder: string): string[];
  /** What those two have left out, as releases that the project excludes. */
  walkPassed(folder: string): string[];
}
