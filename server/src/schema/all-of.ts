import { remember } from '../base/remember';
import { quote } from '../text/wording';
import { unlessFaulty, type SchemaFault } from './load/fault';
import type { Schema } from './load/schema';
import { settingsOf, visibilityKeyword, type Direction, type Inherited } from './visibility';

/** What the branches of one `allOf` mean for one another, in one direction. */
export interface Siblings {
  /** By branch; absent where a branch takes nothing from the others. */
  inherited: (Inherited | undefined)[];
  /** Annotations that loosen a field which a sibling requires. No `op` means every operation. */
  weakenings: { op?: string; fault: SchemaFault }[];
  typeConflicts: { name: string; fault: SchemaFault }[];
}

/** The schema and all that it demands without condition, through `$ref` and `allOf`. Faulty parts are left out. */
export function conjunctsOf(schemas: Iterable<Schema>): Schema[] {
  const found = new Set<Schema>();
  const pending = [...schemas].reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const schema = next;
    const keywords = found.has(schema) ? undefined : unlessFaulty(() => schema.keywords);
    if (!keywords) continue;
    found.add(schema);
    const target = keywords.ref === undefined ? undefined : unlessFaulty(() => schema.target);
    if (keywords.allOf) for (const part of keywords.allOf.toReversed()) pending.push(part);
    if (target) pending.push(target);
  }
  return [...found];
}

const known = { request: new WeakMap<Schema[], Siblings>(), response: new WeakMap<Schema[], Siblings>() };

export function siblingsOf(branches: Schema[], direction: Direction): Siblings {
  return known[direction].get(branches) ?? remember(known[direction], branches, () => compare(branches, direction));
}

interface Declaration {
  branch: number;
  property: Schema;
  required: boolean;
}

function compare(branches: Schema[], direction: Direction): Siblings {
  const inherited: (Map<string, Schema> | undefined)[] = [];
  const siblings: Siblings = { inherited, weakenings: [], typeConflicts: [] };
  for (const [name, declarations] of declarationsIn(branches)) {
    if (declarations.length < 2) continue;
    const annotated = declarations.filter(({ property }) => visibilityKeyword(property, direction) !== undefined);
    for (const declaration of declarations) {
      const conflict = typeConflict(name, declaration, declarations);
      if (conflict) siblings.typeConflicts.push({ name, fault: conflict });
      const { branch, required } = declaration;
      const source = annotated.findLast((other) => other.branch !== branch)?.property;
      if (!source || annotated.some((other) => other.branch === branch)) continue;
      (inherited[branch] ??= new Map()).set(name, source);
      // In an API, `required` is understood to hold only in the direction that has the field.
      if (source.file.dialect.inApi) continue;
      for (const [op, { visibility }] of (required && unlessFaulty(() => settingsOf(source, direction))) || []) {
        if (visibility === 'required') continue;
        const keyword = visibilityKeyword(source, direction) ?? '';
        const message = `${quote(name)} is required by another allOf branch, so ${keyword} cannot make it ${quote(visibility)}`;
        siblings.weakenings.push({
          op,
          fault: source.fault('schema/visibility', message, keyword, ...(op ? [op] : [])),
        });
      }
    }
  }
  return siblings;
}

function declarationsIn(branches: Schema[]): Map<string, Declaration[]> {
  const declarations = new Map<string, Declaration[]>();
  branches.forEach((schema, branch) => {
    for (const { keywords } of conjunctsOf([schema])) {
      for (const [name, property] of keywords.object?.properties ?? []) {
        const required = keywords.object?.required.includes(name) ?? false;
        remember(declarations, name, () => []).push({ branch, property, required });
      }
    }
  });
  return declarations;
}

function typeConflict(name: string, later: Declaration, declarations: Declaration[]): SchemaFault | undefined {
  const typesOf = ({ property }: Declaration): string[] =>
    conjunctsOf([property]).find((part) => part.keywords.types)?.keywords.types ?? [];
  const family = (type: string): string => (type === 'integer' ? 'number' : type);
  for (const earlier of declarations) {
    if (earlier.branch >= later.branch || earlier.property === later.property) continue;
    const [before, after] = [typesOf(earlier), typesOf(later)];
    if (!before.length || !after.length || before.some((type) => after.map(family).includes(family(type)))) continue;
    const message = `${quote(name)} has type ${after.join(' or ')} here but ${before.join(' or ')} in another allOf branch`;
    return later.property.fault('schema/type-conflict', message, 'type');
  }
  return undefined;
}
