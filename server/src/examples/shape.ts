import type { Finding } from '../base/finding';
import { basename, isAbsolute } from '../base/paths';
import { isObject } from '../notation/value';
import type { Schema } from '../schema/load/schema';
import type { SchemaFile } from '../schema/load/schema-file';
import { SCHEMA_EXTENSION } from '../schema/load/store';
import { viewKey, type View } from '../schema/visibility';
import { closest } from '../text/near-miss';
import { insert, replace } from '../text/span';
import { listOf, quote } from '../text/wording';
import type { FilePlace } from '../workspace/format';
import { invalid, misspelling, type Annotation, type Given } from './annotation';
import { conventionsOf } from './convention';

/** Has `$defs` and no body of its own, so that validating against it would accept anything. May throw a `SchemaFault`. */
export function isContainer(schema: Schema): boolean {
  const { raw, isApiRoot } = schema;
  if (isApiRoot) return true;
  if (!isObject(raw) || (raw.type !== undefined && raw.type !== 'object')) return false;
  if (!isObject(raw.$defs ?? raw.definitions)) return false;
  const { ref, dynamicRef, object, array, allOf, anyOf, oneOf, not, condition, pattern, choices, assertions } =
    schema.keywords;
  const body = ref ?? dynamicRef ?? object ?? array ?? allOf ?? anyOf ?? oneOf ?? not ?? condition ?? pattern;
  return body === undefined && choices.length + assertions.length === 0;
}

/** The definitions of a container that each stand for one view. */
export function shapesIn(container: Schema): { view: View; schema: Schema }[] {
  return conventionsOf(container.file.store).flatMap((convention) => convention.shapesIn?.(container) ?? []);
}

/** The project's schema of that name, or else one of Specimen's own, such as `uai/uai.error.v1`. */
export function schemaFileNamed({ project, workspace }: FilePlace, name: string): SchemaFile | undefined {
  if (isAddress(name)) return schemaAt(project, name)?.file;
  if (isAbsolute(name)) return undefined;
  return project?.schemas?.named(name) ?? (name.includes('/') ? workspace.bundled.named(name) : undefined);
}

function isAddress(name: string): boolean {
  return /^(?:[a-z][a-z\d+.-]+:\/\/|urn:)/i.test(name);
}

function schemaAt(project: FilePlace['project'], address: string): Schema | undefined {
  return project?.store.atAddress(address.replace(/#$/, ''));
}

export function schemaNames({ project, workspace }: FilePlace): string[] {
  return [...(project?.schemas?.names ?? []), ...workspace.bundled.names.filter((name) => name.includes('/'))];
}

/** The schema that an annotation names, or why there is none. Throws a `SchemaFault` if its file is not JSON. */
export function resolveShape(place: FilePlace, annotation: Annotation, name: Given): Schema | Finding {
  const own = annotation.declared?.own;
  const root = own
    ? own.schema?.root
    : isAddress(name.value)
      ? schemaAt(place.project, name.value)
      : schemaFileNamed(place, name.value)?.root;
  if (!root) return unknownSchema(place, name);
  const { file } = root;
  const def = annotation.given.get('def');
  const named = def ? root.definition(def.value) : root;
  if (!named) {
    const names = [...root.definitions.keys()];
    const entry = file.apiKind ? 'schema named' : '$defs entry';
    const suggestion = closest(def?.value ?? '', names);
    const known = suggestion || names.length === 0 ? '' : `; it has ${listOf(names, 'and')}`;
    const message = `${file.store.nameOf(file.path)} has no ${entry} ${quote(def?.value)}${known}`;
    return misspelling(def ?? name, message, suggestion);
  }
  if (!isContainer(named)) return named;
  const shape = shapesIn(named).find(({ view }) => viewKey(view) === viewKey(annotation.view));
  return shape?.schema ?? missingShape(named, annotation, name);
}

function unknownSchema(place: FilePlace, name: Given): Finding {
  if (isAddress(name.value)) {
    const remedy = /#./.test(name.value)
      ? 'leave out the fragment, and name a definition with def'
      : 'run "specimen vendor" with it, or map it with "schemaMap" in specimen.json';
    return invalid(name, `no local schema has the address ${name.value}, and nothing is downloaded; ${remedy}`);
  }
  const store = place.project?.schemas;
  const places = store?.placesNamed(name.value) ?? [];
  if (store && (isAbsolute(name.value) || places.length === 0)) {
    return invalid(name, `schema=${name.value} leads out of the schema folder`);
  }
  const link = places.find((path) => !store?.mayRead(path));
  if (store && link) return invalid(name, `${store.nameOf(link)} is a link that leads out of the schema folder`);
  const names = schemaNames(place);
  const bare = name.value.replace(SCHEMA_EXTENSION, '');
  const namesakes = names.filter((other) => basename(other) === basename(bare));
  const alike = names.includes(bare) ? bare : names.find((other) => other.toLowerCase() === bare.toLowerCase());
  const suggestion = alike ?? closest(bare, namesakes) ?? namesakes[0] ?? closest(bare, names);
  const cause = store
    ? `there is no ${name.value}.json in the schema folder`
    : `${name.value}.json cannot be found, as no schema folder is set: set "schemaBase" in a specimen.json`;
  return misspelling(name, cause, suggestion);
}

function missingShape(container: Schema, annotation: Annotation, name: Given): Finding {
  const { view, given } = annotation;
  const { file, parent, path } = container;
  const owner = parent ? quote(path.at(-1)) : file.store.nameOf(file.path);
  const pick = `pick ${listOf([...container.definitions.keys()], 'or') || (container.isApiRoot ? 'one of its schemas' : 'one')} with def=`;
  if (container.isApiRoot) return invalid(name, `${owner} is an API document; ${pick}`);
  const ops = shapesIn(container).flatMap((shape) => (shape.view.direction === view.direction ? [shape.view.op] : []));
  const op = given.get('op');
  const likely = closest(view.op, ops);
  const fixes = (likely ? [likely] : ops).map((each) => ({
    title: `Use op=${each}`,
    edits: [op ? replace(op, each) : insert(name.end + (name.start - name.nameSpan.end - 1), ` op=${each}`)],
  }));
  const choices = ops.map((each) => `op=${each}`);
  const advice =
    ops.length > 0 ? `use ${listOf(choices, 'or')}` : parent ? 'def= must name an entry that has a body' : pick;
  const message = `${owner} only holds $defs, and none is ${quote(viewKey(view))}; ${advice}`;
  return { ...invalid(op ?? name, message, fixes), related: container.cite('its $defs', '$defs') };
}
