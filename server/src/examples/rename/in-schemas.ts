import { unlessStopped } from '../../features/providers';
import { replaceValue } from '../../notation/edit';
import { childrenOf, type JsonNode } from '../../notation/tree';
import { unescape } from '../../schema/load/references';
import type { Schema } from '../../schema/load/schema';
import type { SchemaFile } from '../../schema/load/schema-file';
import { Match } from '../../schema/match';
import { replace, spanOf, type TextEdit } from '../../text/span';
import { placeWithin } from '../json-path/spans';
import { ownViewOf } from '../lint/failing-example';
import { readExample } from '../lint/example-habits';
import { findOwners, keyMentions, pathMentions } from './in-value';
import { idOf, keyMention, mayShow, sectionOf, seeks, stringMention, type Mention, type Search } from './mention';
import { KEYED_BY_FIELD, namingsIn } from './naming';
import { referencesIn, VALUE_KEYWORDS, type Reference } from './references';

const NAMED_UNDER = [...KEYED_BY_FIELD, '$defs', 'definitions', 'schemas'];

/** The fields that a schema's own keywords name, and its definitions. */
export function keywordMentions(search: Search, schema: Schema): Mention[] {
  const { file, path } = schema;
  const keyAt = (node: JsonNode, owner: string, declares?: Mention['declares']): Mention[] =>
    node.member && node.parent?.kind === 'object'
      ? [{ ...keyMention(file.document, node.parent, node.member, [owner]), declares }]
      : [];
  const fields = namingsIn(schema).flatMap(({ name, steps, isKey }) => {
    const node = seeks(search, name) ? file.nodeAt([...path, ...steps]) : undefined;
    if (node && isKey) return keyAt(node, idOf(schema), steps[0] === 'properties' ? 'field' : undefined);
    return node?.kind === 'string' ? [stringMention(file.document, node, [idOf(schema)])] : [];
  });
  const definitions = [...schema.definitions].flatMap(([name, definition]) =>
    seeks(search, name) ? keyAt(file.nodeAt(definition.path), sectionOf(definition), 'definition') : [],
  );
  // Through a YAML alias, several schemas may share one keyword.
  return [...fields.map((mention) => ({ ...mention, bindsOwners: true })), ...definitions];
}

/** The values that a schema gives: its examples, its default, and its constants. */
function valuesOn(schema: Schema): JsonNode[] {
  return VALUE_KEYWORDS.filter((keyword) => !schema.isApiRoot && schema.get(keyword) !== undefined).flatMap(
    (keyword) => {
      const node = schema.file.nodeAt([...schema.path, keyword]);
      return keyword === 'examples' || keyword === 'enum' ? childrenOf(node) : [node];
    },
  );
}

/** A value may show fields that are declared by the schemas `beside` its own, as one on an `allOf` branch does. */
export async function valueMentions(search: Search, schema: Schema, beside: () => Schema[]): Promise<Mention[]> {
  const { document } = schema.file;
  const found: Mention[] = [];
  for (const value of valuesOn(schema).filter((each) => mayShow(search, document, each))) {
    if (value.kind !== 'object' && value.kind !== 'array') continue;
    const match = await unlessStopped(() => new Match(schema, value, ownViewOf(schema)));
    found.push(...keyMentions(document, findOwners(search, value, [schema, ...beside()], match)));
    if (match?.outcome.failed)
      found.push(...((await unlessStopped(() => mentionsAsMeant(search, schema, value))) ?? []));
    if (match) found.push(...pathMentions(search, document, match));
  }
  return found;
}

/** An example may be wrapped in its own name, or be one of a list. */
function mentionsAsMeant(search: Search, schema: Schema, example: JsonNode): Mention[] {
  const { file, path } = schema;
  const depth = path.findLastIndex((_, i) => NAMED_UNDER.includes(String(path[i - 1])));
  const { habits, instances } = readExample(schema, example);
  return (habits.length > 0 ? instances : []).flatMap(({ schema: own, value }) => {
    const keys = keyMentions(file.document, findOwners(search, value, [own], new Match(own, value, ownViewOf(own))));
    const { member, parent } = value;
    if (value === example || !member || member.name !== path[depth] || parent?.kind !== 'object') return keys;
    return [...keys, keyMention(file.document, parent, member, [ownerAt(schema, depth)])];
  });
}

/** What the field or definition at one step of a schema's path belongs to. */
function ownerAt({ file, path }: Schema, depth: number): string {
  const isField = KEYED_BY_FIELD.includes(String(path[depth - 1]));
  return idOf({ file, path: path.slice(0, isField ? depth - 1 : depth) });
}

/** Each step of a pointer, as the name of a field or a definition. */
export function pointerMentions(search: Search, file: SchemaFile): Mention[] {
  return referencesIn(file).flatMap((reference) => {
    const { node, target, isName } = reference;
    if (isName) return seeks(search, node.value) ? [stringMention(file.document, node, [sectionOf(target)])] : [];
    const hash = node.value.indexOf('#/');
    const steps = hash < 0 ? [] : [...node.value.matchAll(/(?<=\/)[^/]*/g)].filter(({ index }) => index > hash);
    return steps.flatMap(({ 0: written, index }, i) => {
      const name = unescape(written).replaceAll('~1', '/').replaceAll('~0', '~');
      const depth = target.path.length - steps.length + i;
      const followsSection = NAMED_UNDER.includes(String(target.path[depth - 1]));
      return followsSection && seeks(search, name)
        ? [stepMention(reference, name, index, index + written.length, ownerAt(target, depth))]
        : [];
    });
  });
}

function stepMention(
  { file: { document }, node }: Reference,
  name: string,
  start: number,
  end: number,
  owner: string,
): Mention {
  const within = placeWithin(document, node, { start, end });
  const rewrite = (to: string): TextEdit => {
    const step = encodeURI(to.replaceAll('~', '~0').replaceAll('/', '~1')).replace(/[#',:]/g, percentEncoded);
    return within
      ? replace(within, step)
      : replaceValue(document, node, node.value.slice(0, start) + step + node.value.slice(end));
  };
  return { ...(within ?? spanOf(node)), document, name, owners: [owner], rewrite };
}

function percentEncoded(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}
