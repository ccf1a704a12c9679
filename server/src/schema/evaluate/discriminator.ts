import { stringAt, type JsonNode } from '../../notation/tree';
import { own } from '../../notation/value';
import { conjunctsOf } from '../all-of';
import { unlessFaulty } from '../load/fault';
import type { Schema } from '../load/schema';

/** The alternative that the value of a schema's `discriminator` field names. */
export function namedBranch(schema: Schema, branches: Schema[], node: JsonNode): Schema | undefined {
  const { name, mapped } = tagOf(schema, node) ?? {};
  if (name === undefined) return undefined;
  return branches.find((branch) => {
    const target = unlessFaulty(() => branch.target);
    return mapped ? target === mapped : target !== undefined && nameOf(target) === name;
  });
}

/** The schema that the value names, where the subtypes include their parent instead of being listed by it. */
export function namedSubtype(parent: Schema, node: JsonNode): Schema | undefined {
  const { name, mapped } = tagOf(parent, node) ?? {};
  const subtype = mapped ?? (name === undefined ? undefined : parent.file.root.definition(name));
  return subtype && subtype !== parent && conjunctsOf([subtype]).includes(parent) ? subtype : undefined;
}

function tagOf(schema: Schema, node: JsonNode): { name: string; mapped?: Schema } | undefined {
  const { discriminator } = schema.keywords;
  const name = discriminator && stringAt(node, discriminator.field);
  if (!discriminator || name === undefined) return undefined;
  const reference = own(discriminator.mapping, name);
  if (typeof reference !== 'string') return { name };
  const { root, store } = schema.file;
  return { name, mapped: root.definition(reference) ?? unlessFaulty(() => store.resolve(schema, '$ref', reference)) };
}

/** A schema that has a file to itself goes by the file's name. */
function nameOf({ path, file }: Schema): string {
  return String(path.at(-1) ?? file.path.replace(/^.*\/|\.\w+$/g, ''));
}
