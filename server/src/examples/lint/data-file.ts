import { dirname,isInside } from '../../base/paths';
import { parseFile } from '../../json/parse-file';
import { isObject,valueOf,type JsonValue } from '../../json/value';
import { unlessFaulty } from '../../schema/load/fault';
import type { SchemaFile } from '../../schema/load/schema-file';
import { VOCABULARY } from '../../schema/load/vocabulary';
import { nearMiss } from '../../text/near-miss';
import { referredIn } from './referred';

type Kind = 'schema' | 'data' | 'unclear';

// Data has members named `format`, `items` or `required` too, but hardly these with the values of a schema.
const TELLING = /^(\$(?!schema$|comment$).*|type|properties|definitions|(all|any|one)Of)$/;

/** A file that merely lies among the schemas: it does not read as one, and no `$ref` leads to it. */
export function isDataFile(file: SchemaFile): boolean {
  const kind = kindOf(file);
  return (kind === 'data' || (kind === 'unclear' && liesAmongData(file))) && referredIn(file).length === 0;
}

function kindOf(file: SchemaFile): Kind {
  const root = unlessFaulty(() => file.root);
  const value = root ? root.raw : valueOf(parseFile(file.document).root);
  if (!isObject(value)) return root && typeof value !== 'boolean' ? 'data' : 'unclear';
  const { $schema, ...members } = value;
  if (typeof $schema === 'string' && $schema.includes('json-schema.org/')) return 'schema';
  const entries = Object.entries(members).filter(([name]) => !name.startsWith('x-'));
  const sound = entries.filter(([name, member]) => VOCABULARY.get(name)?.fits(member));
  if (sound.some(([name]) => TELLING.test(name))) return 'schema';
  const constraints = sound.filter(([name]) => VOCABULARY.get(name)?.asserts);
  // Data may name its own schema in `$schema`.
  const foreign = entries.filter(isForeign).length + ($schema === undefined ? 0 : 1);
  return foreign > 0 && entries.length - sound.length > constraints.length ? 'data' : 'unclear';
}

function isForeign([name, value]: [string, JsonValue]): boolean {
  const keyword = name === 'ref' ? '$ref' : nearMiss(name, VOCABULARY.keys());
  return !VOCABULARY.has(name) && !(keyword !== undefined && VOCABULARY.get(keyword)?.fits(value));
}

/** A file that shows neither way, such as a broken one, is taken for what its nearest neighbours in a subfolder are. */
function liesAmongData({ store, path }: SchemaFile): boolean {
  for (let folder = dirname(path); folder !== store.base && isInside(store.base, folder); folder = dirname(folder)) {
    const kinds = store.allFiles.filter((other) => isInside(folder, other.path)).map(kindOf);
    if (kinds.includes('schema')) return false;
    if (kinds.includes('data')) return true;
  }
  return false;
}
