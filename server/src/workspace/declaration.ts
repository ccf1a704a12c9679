import type { Place } from '../base/finding';
import type { SchemaFile } from '../schema/load/schema-file';
import type { Span } from '../text/span';

/** `name=value`, or a bare word. The span is the value's, inside any quotes. */
export interface Attribute extends Span {
  name: string;
  nameSpan: Span;
  /** Absent for a bare word. */
  value?: string;
}

/** What stands in for an annotation: a rule in `specimen.json`, or the line on which a file names its own schema. */
export interface Declaration extends Place {
  /** With offsets in the file at `path`. */
  attributes: Attribute[];
  /** Present where a file names its own schema. Nobody asked for that check, so it only warns. */
  own?: {
    schema: SchemaFile | undefined;
    /** An editor's own JSON support checks it against the same schema. */
    isKnownToEditors: boolean;
  };
}
