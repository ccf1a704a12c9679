import RandExp from 'randexp';
import { isObject, own, treeOf, type JsonValue } from '../notation/value';
import { conjunctsOf } from './all-of';
import { typeOf } from './elision';
import { Evaluator } from './evaluate/evaluator';
import { FORMAT_SAMPLES, hasFormat } from './explain/string-formats';
import { unlessFaulty } from './load/fault';
import type { Schema } from './load/schema';
import { fieldsOf, type View } from './visibility';
import { Match } from './match';

const DEEPEST = 12;
const MOST_VALUES_TRIED = 5000;
const LONGEST_MADE = 1000;
const REPAIR_ROUNDS = 4;
const COMMON_STRINGS = ['2026-01-15', 'com.example.name', 'USD', 'US', 'en', 'https://example.com', '1.0.0'];

interface Wish {
  schemas: Schema[];
  /** The field that the value is for. */
  name?: string;
  /** What a scaffold has in this place. */
  scaffold?: JsonValue;
}

/** A small real value that satisfies all the schemas; undefined if none is found. */
export function sampleOf(wish: Wish, view: View): JsonValue | undefined {
  return new Sampler(view).sample(wish, 0);
}

class Sampler {
  private tried = 0;

  constructor(private readonly view: View) {}

  sample(wish: Wish, depth: number, skip = 0): JsonValue | undefined {
    if (depth > DEEPEST) return undefined;
    const formats = conjunctsOf(wish.schemas).flatMap(({ keywords }) => keywords.format ?? []);
    const found = new Set<string>();
    for (const value of this.candidates(wish, depth)) {
      if (this.tried++ > MOST_VALUES_TRIED) return undefined;
      if (value === undefined || (typeof value === 'string' && !formats.every((format) => hasFormat(format, value))))
        continue;
      if (this.fits(wish.schemas, value) && found.add(JSON.stringify(value)).size > skip) return value;
    }
    return undefined;
  }

  private fits(schemas: Schema[], value: JsonValue): boolean {
    const [evaluator, tree] = [new Evaluator(this.view), treeOf(value)];
    return schemas.every((schema) => unlessFaulty(() => evaluator.evaluate(schema, tree))?.failed === false);
  }

  private *candidates(wish: Wish, depth: number, chosen: Schema[][] = []): Iterable<JsonValue | undefined> {
    const parts = conjunctsOf(wish.schemas);
    for (const keyword of ['const', 'default']) for (const part of parts) yield part.get(keyword);
    for (const keyword of ['examples', 'enum']) {
      for (const list of parts.map((part) => part.get(keyword))) if (Array.isArray(list)) yield* list;
    }
    const type = typeOf(parts);
    if (typeof wish.scaffold !== 'object') yield wish.scaffold;
    const branches = parts
      .flatMap(({ keywords }) => [keywords.oneOf, keywords.anyOf])
      .find((list) => list && !chosen.includes(list));
    if (branches) {
      for (const branch of branches)
        yield* this.candidates({ ...wish, schemas: [...wish.schemas, branch] }, depth, [...chosen, branches]);
    } else if (type === 'object') yield this.object(wish, parts, depth);
    else if (type === 'array') yield* [this.array(wish, parts, depth), []];
    else if (type === 'integer' || type === 'number') yield* numbers(parts);
    else if (type === 'boolean' || type === 'null') yield* [true, false, null];
    else yield* strings(parts, wish.name);
  }

  /** Starts empty, and adds or remakes whatever the schemas then object to, which takes care of conditionals too. */
  private object({ schemas, scaffold }: Wish, parts: Schema[], depth: number): JsonValue | undefined {
    const members = new Map<string, JsonValue>();
    const declared = parts.flatMap(({ keywords: { object } }) =>
      object ? [...fieldsOf(object, this.view).visible.keys()] : [],
    );
    for (let round = 0; round < REPAIR_ROUNDS; round++) {
      const tree = treeOf(Object.fromEntries(members));
      const matches = schemas.flatMap((schema) => unlessFaulty(() => new Match(schema, tree, this.view)) ?? []);
      const wanted = matches.flatMap(({ outcome }) =>
        outcome.problems.flatMap((problem) => {
          if (problem.node === tree && problem.kind === 'missing') return problem.names.slice(0, 1);
          if (problem.keyword === 'minProperties' && problem.node === tree)
            return [declared.find((name) => !members.has(name)) ?? `name${round || ''}`];
          let node = problem.node;
          while (node.parent && node.parent !== tree) node = node.parent;
          return node.member?.name ?? [];
        }),
      );
      if (wanted.length === 0 || tree.kind !== 'object') break;
      for (const name of new Set(wanted)) {
        const wish = {
          name,
          schemas: matches.flatMap((match) => match.schemasFor(tree, name)),
          scaffold: own(scaffold, name),
        };
        const value = this.sample(wish, depth + 1);
        if (value === undefined) return undefined;
        members.set(name, value);
      }
    }
    return Object.fromEntries(members);
  }

  private array({ name, scaffold }: Wish, parts: Schema[], depth: number): JsonValue | undefined {
    const keywords = parts.flatMap((part) => part.keywords.array ?? []);
    const demands = keywords.flatMap(({ contains }) =>
      contains ? Array<Schema>(Math.min(contains.min, 20)).fill(contains.schema) : [],
    );
    const length = Math.max(1, demands.length, ...keywords.map(({ min = 0 }) => Math.min(min, 100)));
    const isUnique = keywords.some(({ unique }) => unique);
    const items: JsonValue[] = [];
    for (let i = 0; i < length; i++) {
      const schemas = [...keywords.flatMap(({ prefix, rest }) => prefix[i] ?? rest ?? []), ...demands.slice(i, i + 1)];
      const item = this.sample(
        { schemas, name, scaffold: own(scaffold, i) ?? own(scaffold, 0) },
        depth + 1,
        isUnique ? i : 0,
      );
      if (item === undefined) return isObject(scaffold) ? undefined : scaffold;
      items.push(item);
    }
    return items;
  }
}

function* numbers(parts: Schema[]): Iterable<number> {
  const bounds = parts.flatMap(({ keywords }) => keywords.assertions.map(({ expected }) => expected as number));
  yield* [1, 0, 2, 3, -1];
  for (const bound of bounds) yield* [bound, bound + 1, bound - 1];
  for (const a of bounds)
    for (const b of bounds)
      yield* [(a + b) / 2, Math.ceil(a / b) * b, (Math.floor(a / b) + 1) * b].filter(Number.isFinite);
}

function* strings(parts: Schema[], name = 'text'): Iterable<string> {
  for (const { keywords } of parts)
    yield* Object.entries(FORMAT_SAMPLES).flatMap(([format, text]) => (format === keywords.format ? [text] : []));
  yield* [`${name}_1`, `${name}_2`, `${name}_3`, name, ...COMMON_STRINGS];
  for (const { keywords } of parts) {
    for (const { expected } of keywords.assertions)
      yield 'x'.repeat(Math.max(0, Math.min(expected as number, LONGEST_MADE)));
    if (keywords.pattern !== undefined) yield* matching(keywords.pattern);
  }
}

function* matching(pattern: string): Iterable<string> {
  // Counted repeats multiply, so a short pattern can describe an enormous string.
  const repeats = (pattern.match(/(?<=\{)\d+/g) ?? []).map(Number);
  if (/\)\{/.test(pattern) ? repeats.reduce((a, b) => a * b, 1) > 1e5 : repeats.some((count) => count > LONGEST_MADE))
    return;
  for (const extra of [0, 1, 3]) {
    try {
      const generator = new RandExp(pattern);
      generator.randInt = (from, to) => Math.min(to, from + extra);
      yield generator.gen();
    } catch {
      return;
    }
  }
}
