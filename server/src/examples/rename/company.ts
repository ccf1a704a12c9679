import { remember } from '../../base/remember';
import { conjunctsOf } from '../../schema/all-of';
import type { Schema } from '../../schema/load/schema';
import type { Pause } from '../../workspace/format';
import { conventionsOf } from '../convention';
import { idOf } from './mention';
import { choicesOf, inPlace, keywordsOf, partsOf, schemasBelow, stepsFrom } from './parts';

/** A schema of another branch of an `anyOf` or `oneOf`. */
interface Rival {
  schema: Schema;
  /** Both are written out in their branches, rather than referred to. */
  isInline: boolean;
  /** The fields whose constants tell the two branches apart. */
  tags: string[];
}

interface Side {
  branch: Schema;
  schemas: Schema[];
  tags: string[];
}

/** Which schemas can describe one and the same value. Those that do must agree on the names of its fields. */
export class Company {
  private readonly together = new Map<string, Set<Schema>>();
  private readonly standings = new Map<string, { schema: Schema; side: Side; sides: Side[] }[]>();
  private readonly met = new Map<Schema, Set<Schema>>();
  private readonly pending: [Schema, Schema][] = [];

  /** Only pairs of schemas that both `matter` are kept. */
  private constructor(private readonly matters: (schema: Schema) => boolean) {}

  static async among(schemas: Iterable<Schema>, matters: (schema: Schema) => boolean, pause?: Pause): Promise<Company> {
    const company = new Company(matters);
    for (const schema of schemas) {
      await pause?.();
      company.introduceParts(schema);
      for (let pair; (pair = company.pending.pop());) {
        await pause?.();
        company.meet(...pair);
      }
    }
    return company;
  }

  /** The schemas that can apply to a value along with this one. */
  beside(id: string): Schema[] {
    return [...(this.together.get(id) ?? [])];
  }

  rivalsOf(id: string): Rival[] {
    // A base stands in every branch, and one pass over a choice finds all its rivals.
    const byChoice = new Map(this.standings.get(id)?.map((standing) => [standing.sides, standing]));
    return [...byChoice.values()].flatMap(({ schema: own, side, sides }) =>
      sides.flatMap((other) => {
        const tags = side.tags.filter((tag) => other.tags.includes(tag));
        return other.schemas
          .filter((schema) => !side.schemas.includes(schema))
          .map((schema) => ({ schema, tags, isInline: liesIn(side.branch, own) && liesIn(other.branch, schema) }));
      }),
    );
  }

  private introduceParts(schema: Schema): void {
    for (const part of inPlace(schema)) if (part !== schema) this.pair(schema, part);
    const extensions = conventionsOf(schema.file.store).flatMap(({ extensions }) => extensions?.of(schema) ?? []);
    for (const extension of extensions) this.expect(schema, extension);
    const choices = choicesOf(schema);
    const groups = [...[...partsOf(schema), ...extensions].map((part) => [part]), ...choices];
    for (const [first, second] of pairsOf(groups)) for (const a of first) for (const b of second) this.expect(a, b);
    for (const branches of choices) this.oppose(branches);
    for (const step of stepsFrom(schema)) for (const [a, b] of pairsOf(schemasBelow(schema, step))) this.expect(a, b);
  }

  private expect(a: Schema, b: Schema): void {
    const known = remember(this.met, a, () => new Set<Schema>());
    if (a === b || known.has(b) || this.met.get(b)?.has(a)) return;
    known.add(b);
    this.pending.push([a, b]);
  }

  /** What both include is left out, or the alternatives in it would meet one another. */
  private meet(a: Schema, b: Schema): void {
    const others = onlyIn(b, a);
    for (const one of onlyIn(a, b)) for (const other of others) this.pair(one, other);
  }

  private pair(a: Schema, b: Schema): void {
    if (this.matters(a) && this.matters(b)) {
      remember(this.together, idOf(a), () => new Set<Schema>()).add(b);
      remember(this.together, idOf(b), () => new Set<Schema>()).add(a);
    }
    const [ours, theirs] = [stepsFrom(a), stepsFrom(b)];
    if (ours.length === 0 || theirs.length === 0) return;
    for (const step of new Set([...ours, ...theirs]))
      for (const one of schemasBelow(a, step)) for (const other of schemasBelow(b, step)) this.expect(one, other);
  }

  private oppose(branches: Schema[]): void {
    const sides = branches
      .map((branch) => ({ branch, schemas: [...inPlace(branch)].filter(this.matters), tags: tagsOf(branch) }))
      .filter(({ schemas }) => schemas.length > 0);
    for (const side of sides)
      for (const schema of side.schemas) remember(this.standings, idOf(schema), () => []).push({ schema, side, sides });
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
