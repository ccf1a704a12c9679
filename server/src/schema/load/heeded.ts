import type { JsonObject } from '../../notation/value';
import { laterDraftOf, type Dialect } from './dialect';

const BOUNDS = [
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
] as const;

const REWRITTEN = ['nullable', 'x-nullable', 'in', 'exclusiveMinimum', 'exclusiveMaximum'];

/** The keywords of a schema that its dialect heeds, with old forms put as the later drafts put them. */
export function heededKeywords(written: JsonObject, dialect: Dialect): JsonObject {
  if (dialect.draft < 2019 && written.$ref !== undefined) return { $ref: written.$ref };
  if (dialect.draft >= 7 && !dialect.nullable) return written;
  if (dialect.nullable && !REWRITTEN.some((keyword) => keyword in written) && written.type !== 'file') return written;
  const heeded = Object.fromEntries(Object.entries(written).filter(([keyword]) => !laterDraftOf(keyword, dialect)));
  if (dialect.draft === 6) return heeded;
  for (const [flag, bound] of BOUNDS) {
    if (typeof heeded[flag] !== 'boolean') continue;
    const limit = heeded[bound];
    if (heeded[flag] && typeof limit === 'number') {
      heeded[flag] = limit;
      Reflect.deleteProperty(heeded, bound);
    } else Reflect.deleteProperty(heeded, flag);
  }
  if (!dialect.nullable) return heeded;
  // A parameter of Swagger is its own schema.
  if (heeded.in !== undefined) delete heeded.required;
  if (heeded.type === 'file') delete heeded.type;
  if (written[dialect.nullable] === true && heeded.type !== undefined) heeded.type = [heeded.type, 'null'].flat();
  return heeded;
}
