import { dirname, join } from '../../base/paths';
import { remember } from '../../base/remember';
import { parseFile } from '../../notation/parse-file';
import { isObject, own, valueOf, type JsonValue } from '../../notation/value';
import { nearMiss } from '../../text/near-miss';
import { looksLikeApi } from './dialect';
import { unlessFaulty } from './fault';
import type { Schema } from './schema';
import type { SchemaFile } from './schema-file';
import { VOCABULARY } from './vocabulary';

type Kind = 'schema' | 'data' | 'unclear';

// Data has members named `format`, `items` or `required` too, but hardly these with the values of a schema.
const TELLING = /^(\$(?!schema$|comment$).*|type|properties|definitions|(all|any|one)Of)$/;

const TELLING_AT_TOP_OF_YAML =
  /^\ufeff?(\{|["']?(\$\w+|type|\w*[pP]roperties|definitions|(all|any|one)Of|enum|items|required)["']?[ \t]*:)/m;

/** Rules out most YAML that is neither a schema nor an API document, without parsing it. */
export function mayBeYamlSchema(text: string): boolean {
  return TELLING_AT_TOP_OF_YAML.test(text) || looksLikeApi(text);
}

const kinds = new WeakMap<SchemaFile, Kind>();

/** What a file is, by its content alone. An API document counts as a schema. */
export function kindOf(file: SchemaFile): Kind {
  return remember(kinds, file, () => {
    // For files that refer to one another in a circle.
    kinds.set(file, 'schema');
    return file.apiKind ? 'schema' : readKind(file);
  });
}

function readKind(file: SchemaFile): Kind {
  const root = unlessFaulty(() => file.root);
  const value = root ? root.raw : valueOf(parseFile(file.document).root);
  if (!isObject(value)) return root && typeof value !== 'boolean' ? 'data' : 'unclear';
  const { $schema, ...members } = value;
  if (typeof $schema === 'string' && $schema.includes('json-schema.org/')) return 'schema';
  const entries = Object.entries(members).filter(([name]) => !name.startsWith('x-'));
  const sound = entries.filter(([name, member]) => VOCABULARY.get(name)?.fits(member));
  const telling = sound.map(([name]) => name).filter((name) => TELLING.test(name));
  if (/^(\$ref|allOf)$/.test(telling.join()) && root && extendsData(root, entries.length > sound.length)) return 'data';
  if (telling.length > 0) return 'schema';
  const constraints = sound.filter(([name]) => VOCABULARY.get(name)?.asserts);
  // Data may name its own schema in `$schema`.
  const foreign = entries.filter(isForeign).length + ($schema === undefined ? 0 : 1);
  return foreign > 0 && entries.length - sound.length > constraints.length ? 'data' : 'unclear';
}

/** Samples are composed by `$ref` and `allOf` too. One that adds nothing is believed only in a folder below the schemas' own. */
function extendsData(root: Schema, addsData: boolean): boolean {
  const { store, path } = root.file;
  if (!addsData && store.baseOf(path) === dirname(path)) return false;
  const references = [root.raw, root.get('allOf')].flat().flatMap((part) => own(part, '$ref') ?? []);
  const isData = (reference: JsonValue): boolean => {
    const target = typeof reference === 'string' && store.written(join(dirname(path), reference));
    return !!target && kindOf(target) === 'data';
  };
  return references.length > 0 && references.every(isData);
}

function isForeign([name, value]: [string, JsonValue]): boolean {
  // No slip makes a type's name into `shop.order` or `text/plain`.
  if (name === 'type') return typeof value === 'string' && /\w[./:]\w/.test(value);
  const keyword = name === 'ref' ? '$ref' : nearMiss(name, VOCABULARY.keys());
  return !VOCABULARY.has(name) && !(keyword !== undefined && VOCABULARY.get(keyword)?.fits(value));
}
