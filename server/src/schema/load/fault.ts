import type { Cause, Finding, Fix, Related } from '../../base/finding';
import { replaceValue } from '../../notation/edit';
import { parseFile } from '../../notation/parse-file';
import type { JsonNode, Step } from '../../notation/tree';
import { spanOf, type Span } from '../../text/span';
import { quote } from '../../text/wording';
import type { SchemaFile } from './schema-file';

/** Something wrong with a schema itself. Thrown when an example reaches it, and collected when its file is checked. */
export class SchemaFault extends Error {
  /** The part of the example that needed the faulty schema. */
  node?: JsonNode;
  /** The path or address of the file that a reference wants, and that is not there. */
  absent?: string;
  /** The `absent` file is on the web, which is no fault of the author's. */
  isRemote = false;
  private meant?: { value: string; steps: Step[] };

  constructor(
    readonly code: `schema/${string}` | 'input/limit',
    message: string,
    readonly file: SchemaFile,
    /** The faulty value within the file; absent when the file cannot be parsed. */
    readonly path?: readonly Step[],
  ) {
    super(message);
  }

  /** Notes what was probably meant by the faulty value, or by the part of it that `steps` lead to. */
  suggesting(value: string | undefined, ...steps: Step[]): this {
    if (value !== undefined) this.meant = { value, steps };
    return this;
  }

  /** Their edits are for the schema's file. */
  get fixes(): Fix[] {
    const { meant, file, path } = this;
    if (!meant || !path || file.isVirtual) return [];
    const edit = replaceValue(file.document, file.nodeAt([...path, ...meant.steps]), meant.value);
    return [{ title: `Change to ${quote(meant.value)}`, edits: [edit], preferred: true, reveals: true }];
  }

  get place(): Related {
    const { file, path, message } = this;
    const { start = 0, end = 0 } = (path ? file.placeOf(path, 'value') : parseFile(file.document).errors[0]) ?? {};
    return { path: file.path, start, end, message };
  }

  /** All the references to one absent file have one cause. */
  get grounds(): Cause {
    const { file, path, code, absent } = this;
    return { id: absent ?? JSON.stringify([file.path, path, code]), place: file.isVirtual ? undefined : this.place };
  }

  /** The fault as it is told where it stands. */
  get finding(): Finding {
    const { code, message, place, grounds: cause } = this;
    if (!this.isRemote) return { ...spanOf(place), code, message, cause };
    const note = `what ${this.absent} says is not checked, since nothing is downloaded; "specimen vendor" makes a local copy`;
    return { ...spanOf(place), code: 'schema/remote-ref', severity: 'info', message: note, cause };
  }

  /** For a remote reference: the note on an example that was checked as far as it could be. */
  noteAt(span: Span): Finding {
    return { ...this.finding, ...spanOf(span), related: [{ ...this.place, message: 'referred to here' }] };
  }
}

/** Gives the fault instead of throwing it. */
export function attempt<T>(work: () => T): T | SchemaFault {
  try {
    return work();
  } catch (error) {
    if (error instanceof SchemaFault) return error;
    throw error;
  }
}

/** For hints and suggestions, which can do without a faulty part of a schema. */
export function unlessFaulty<T>(work: () => T): T | undefined {
  const result = attempt(work);
  return result instanceof SchemaFault ? undefined : result;
}
