import { remember } from '../../base/remember';
import { conjunctsOf } from '../../schema/all-of';
import type { Schema } from '../../schema/load/schema';
import type { Pause } from '../../workspace/format';
import { conventionsOf } from '../convention';
import { idOf } from './mention';
import { choicesOf, inPlace, keywordsOf, partsOf, schemasBelow, stepsFrom } from './parts';

/** A schema of another branch of an `anyOf` or `oneOf`. */
interface Alternative {
  schema: Schema;
  /** Both are written out in their branches, rather than referred to. */
  isInline: boolean;
  /** The fields whose constants tell the two branches apart. */
  tags: string[];
}

interface Branch {
  root: Schema;
  schemas: Schema[];
  tags: string[];
}

/** Which schemas can describe one and the same value. Those that do must agree on the names of its fields. */
export class Overlaps {
  private readonly overlapping = new Map<string, Set<Schema>>();
  private readonly branchesHolding = new Map<string, { schema: Schema; branch: Branch; choice: Branch[] }[]>();
  private readonly queuedBefore = new Map<Schema, Set<Schema>>();
  private readonly queue: [Schema, Schema][] = [];

  /** Only pairs of schemas that both `matter` are kept. */
  private constructor(private readonly matters: (schema: Schema) => boolean) {}

  static async among(
    schemas: Iterable<Schema>,
    matters: (schema: Schema) => boolean,
    pause?: Pause,
  ): Promise<Overlaps> {
    const overlaps = new Overlaps(matters);
    for (const schema of schemas) {
      await pause?.();
      overlaps.relateParts(schema);
      for (let pair; (pair = overlaps.queue.pop());) {
        await pause?.();
        overlaps.overlapParts(...pair);
      }
    }
    return overlaps;
  }

  /** The schemas that can apply to a value along with this one. */
  with(id: string): Schema[] {
    return [...(this.overlapping.get(id) ?? [])];
  }

  alternativesTo(id: string): Alternative[] {
    // A base stands in every branch, and one pass over a choice finds all its alternatives.
    const byChoice = new Map(this.branchesHolding.get(id)?.map((entry) => [entry.choice, entry]));
    return [...byChoice.values()].flatMap(({ schema: own, branch, choice }) =>
      choice.flatMap((other) => {
        const tags = branch.tags.filter((tag) => other.tags.includes(tag));
        return other.schemas
          .filter((schema) => !branch.schemas.includes(schema))
          .map((schema) => ({ schema, tags, isInline: liesIn(branch.root, own) && liesIn(other.root, schema) }));
      }),
    );
  }

  private relateParts(schema: Schema): void {
    for (const part of inPlace(schema)) if (part !== schema) this.overlap(schema, part);
    const extensions = conventionsOf(schema.file.store).flatMap(({ extensions }) => extensions?.of(schema) ?? []);
    for (const extension of extensions) this.enqueue(schema, extension);
    const choices = choicesOf(schema);
    const groups = [...[...partsOf(schema), ...extensions].map((part) => [part]), ...choices];
    for (const [first, second] of pairsOf(groups)) for (const a of first) for (const b of second) this.enqueue(a, b);
    for (const branches of choices) this.recordChoice(branches);
    for (const step of stepsFrom(schema)) for (const [a, b] of pairsOf(schemasBelow(schema, step))) this.enqueue(a, b);
  }

  private enqueue(a: Schema, b: Schema): void {
    const known = remember(this.queuedBefore, a, () => new Set<Schema>());
    if (a === b || known.has(b) || this.queuedBefore.get(b)?.has(a)) return;
    known.add(b);
    this.queue.push([a, b]);
  }

  /** What both include is left out, or the alternatives in it would be taken to overlap. */
  private overlapParts(a: Schema, b: Schema): void {
    const others = onlyIn(b, a);
    for (const one of onlyIn(a, b)) for (const other of others) this.overlap(one, other);
  }

  private overlap(a: Schema, b: Schema): void {
    if (this.matters(a) && this.matters(b)) {
      remember(this.overlapping, idOf(a), () => new Set<Schema>()).add(b);
      remember(this.overlapping, idOf(b), () => new Set<Schema>()).add(a);
    }
    const [ours, theirs] = [stepsFrom(a), stepsFrom(b)];
    if (ours.length === 0 || theirs.length === 0) return;
    for (const step of new Set([...ours, ...theirs]))
      for (const one of schemasBelow(a, step)) for (const other of schemasBelow(b, step)) this.enqueue(one, other);
  }

  private recordChoice(branches: Schema[]): void {
    const choice = branches
      .map((root) => ({ root, schemas: [...inPlace(root)].filter(this.matters), tags: tagsOf(root) }))
      .filter(({ schemas }) => schemas.length > 0);
    for (const branch of choice)
      for (const schema of branch.schemas)
        remember(this.branchesHolding, idOf(schema), () => []).push({ schema, branch, choice });
  }
}

function pairsOf<T>(items: T[]): [T, T][] {
  return items.flatMap((a, i) => items.slice(i + 1).map((b): [T, T] => [a, b]));
}

function onlyIn(schema: Schema, other: Schema): Schema[] {
  const shared = inPlace(other);
  return [...inPlace(schema)].filter((part) => !shared.has(part));
}

function liesIn(outer: Schema, { file, path }: Schema): boolean {
  return file === outer.file && outer.path.every((step, i) => String(step) === String(path[i]));
}

function tagsOf(branch: Schema): string[] {
  const isConstant = (property: Schema): boolean =>
    conjunctsOf([property]).some(({ keywords }) => keywords.choices.some(({ allowed }) => allowed.length === 1));
  return [...inPlace(branch)].flatMap((part) =>
    [...(keywordsOf(part).object?.properties ?? [])].flatMap(([name, property]) =>
      isConstant(property) ? [name] : [],
    ),
  );
}
