import { relative } from '../../../../base/paths';
import { marksOf } from '../../../../examples/infer/marks';
import { isObject, own, type JsonValue } from '../../../../notation/value';
import { unlessFaulty } from '../../../../schema/load/fault';
import type { Schema } from '../../../../schema/load/schema';
import type { SchemaStore } from '../../../../schema/load/store';
import type { FilePlace } from '../../../../workspace/format';
import { entriesOf } from '../../follow';
import { methodsOf } from './methods';

/** What a project's OpenRPC documents and schemas say of the outside of its JSON-RPC messages. */
export interface Protocol {
  /** Each with the part that declares it. */
  methods: Map<string, Schema>;
  /** The schemas of a `method` that give a pattern, by which the protocol leaves room for more. */
  families: Schema[];
  /** The names of a message's own members. */
  members: Set<string>;
  versions: Set<JsonValue>;
}

/** What one schema of a message declares. */
interface Declared {
  schema: Schema;
  methods: string[];
  family?: Schema;
  members: string[];
  version?: JsonValue;
}

const MAY_DECLARE = /jsonrpc|x-method|\bparams["']?\s*:/;
/** One constant is one message's schema, and no list. */
const LEAST_CONSTANTS = 2;

/** Undefined unless the project lists its methods. A page that is filed under a version goes by that version's lists. */
export function protocolOf(place: FilePlace): Protocol | undefined {
  const { project, path } = place;
  const editionOf = (file: string): string | undefined => {
    const { version, isAhead } = marksOf(relative(project?.root ?? '/', file));
    return isAhead ? 'next' : version;
  };
  const edition = editionOf(path);
  return project?.derive(`JSON-RPC protocol ${edition}`, () => {
    const inSchemas = project.schemas?.derive(declarationsIn) ?? [];
    const isList = new Set(inSchemas.flatMap(({ methods }) => methods)).size >= LEAST_CONSTANTS;
    const inApis = methodsOf(place).map(({ label, definition }): Declared => ({
      schema: definition,
      methods: [label],
      members: [],
    }));
    if (!isList && inApis.length === 0) return undefined;
    const all = [...inSchemas, ...inApis];
    const isOf = (wanted?: string) => (each: Declared) => editionOf(each.schema.file.path) === wanted;
    const own = edition === undefined ? [] : all.filter(isOf(edition));
    const known = own.some(({ methods }) => methods.length > 0) ? [...own, ...all.filter(isOf(undefined))] : all;
    return {
      methods: new Map(known.flatMap(({ schema, methods }) => methods.map((name) => [name, schema]))),
      families: known.flatMap(({ family }) => family ?? []),
      members: new Set(known.flatMap(({ members }) => members)),
      versions: new Set(known.map(({ version = '2.0' }) => version)),
    };
  });
}

function declarationsIn(store: SchemaStore): Declared[] {
  const found: Declared[] = [];
  const visit = (schema: Schema): void => {
    found.push(...declaredBy(schema));
    for (const [key, part] of entriesOf(schema))
      if (typeof part.raw === 'object' && !/^(?:examples?|default|const|enum)$/.test(key)) visit(part);
  };
  for (const file of store.allFiles) if (MAY_DECLARE.test(file.document.text)) unlessFaulty(() => visit(file.root));
  return found;
}

/** A `method` is JSON-RPC's, and no way to pay, if `jsonrpc` or `params` stands beside it or it stands alone. */
function declaredBy(schema: Schema): Declared[] {
  const stated = schema.text('x-method');
  if (stated !== undefined) return [{ schema, methods: [stated], members: [] }];
  const properties = schema.get('properties');
  if (!isObject(properties)) return [];
  const members = Object.keys(properties);
  const method = schema.child('properties')?.child('method');
  const methods = [method?.get('const'), method?.get('enum')].flat().filter((name) => typeof name === 'string');
  const isAlone = members.length === 1 && methods.some((name) => /\w[/.]\w/.test(name));
  if (!members.includes('jsonrpc') && !(method && (members.includes('params') || isAlone))) return [];
  const family = method?.text('pattern') === undefined ? undefined : method;
  return [{ schema: method ?? schema, methods, family, members, version: own(own(properties, 'jsonrpc'), 'const') }];
}
