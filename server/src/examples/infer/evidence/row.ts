import type { JsonNode, Step } from '../../../notation/tree';
import type { Schema } from '../../../schema/load/schema';
import { listOf, quote } from '../../../text/wording';
import type { Entry } from '../catalogue';
import type { Pairing, Reading } from '../readings';
import type { Scene } from '../scene';
import type { Trial } from '../trial';

const MOST_NAMES_LISTED = 4;

/** The weight of what settles the matter. Every other weight is fitted, by `scripts/fit-inference.js`. */
export const SETTLES = 40;

/** The kinds of evidence, in the order that they are weighed, and what each looks at. */
export interface Subjects {
  /** How a part of the block looks beside an outline. */
  likeness: Pairing;
  /** What the page and the block say of a schema, and how plainly an annotation can name it. */
  naming: Reading;
  /** What the blocks around it show. */
  habit: Reading;
  /** What checking finds. It only ever counts against a reading: having no errors is no merit. */
  trial: Trial;
  /** What speaks for "no schema". */
  none: Scene;
}

export type Kind = keyof Subjects;

export interface Row<Subject> {
  name: string;
  weight: number;
  /** How far it holds: 0 or false if not at all, and about 1 if plainly. */
  amount(subject: Subject, scene: Scene): number | boolean;
  /** In the author's words. */
  reason(subject: Subject, scene: Scene): string;
}

export type Rows = { [K in Kind]?: Row<Subjects[K]>[] };

/** Something in a message that says which entry a part of it is. That reading is tried, however unlike they look. */
export interface Pointer {
  entry: Entry;
  extract: Step[];
  /** The name of the row that weighs it. */
  by: string;
  /** The route, method or address that says so. */
  said: string;
}

/** The values of the members that every message of a protocol has, and whether each says more than that it is one. */
export type Plumbing = ReadonlyMap<JsonNode, boolean>;

export interface InlineBody {
  schema: Schema;
  /** The JSON Pointer to it. */
  def: string;
  title: string;
}

/** What a way of sending messages adds to the table. */
export interface Protocol {
  rows: Rows;
  pointersIn: (scene: Scene) => Pointer[];
  plumbingOf?: (root: JsonNode) => Plumbing;
  /** The schemas that an API document writes in place. */
  bodiesIn?: (root: Schema) => InlineBody[];
}

/** A row for the readings that pointers of its name point to. */
export function pointerRow(row: { name: string; weight: number; reason(said: string): string }): Row<Reading> {
  const pointerTo = ({ entry, extract, target }: Reading, { pointers }: Scene): Pointer | undefined =>
    pointers.find(
      (each) =>
        each.entry === entry && each.by === row.name && target.length === 0 && each.extract.join() === extract.join(),
    );
  return {
    ...row,
    amount: (reading, scene) => pointerTo(reading, scene) !== undefined,
    reason: (reading, scene) => row.reason(pointerTo(reading, scene)?.said ?? ''),
  };
}

export function isPointedTo({ entry }: Reading, { pointers }: Scene): boolean {
  return pointers.some((pointer) => pointer.entry === entry);
}

/** Each further name says less than the one before. */
export function several(names: number): number {
  return Math.log2(1 + names);
}

export function listed(names: readonly string[]): string {
  const all = [...new Set(names)].map(quote);
  const rest = all.length - MOST_NAMES_LISTED;
  return listOf(rest > 1 ? [...all.slice(0, MOST_NAMES_LISTED), `${rest} more`] : all, 'and');
}
