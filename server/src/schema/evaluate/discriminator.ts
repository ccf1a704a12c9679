import { remember } from '../../base/remember';
import { stringAt, type JsonNode } from '../../notation/tree';
import { isObject, own } from '../../notation/value';
import { conjunctsOf } from '../all-of';
import { unlessFaulty } from '../load/fault';
import type { Schema } from '../load/schema';

/** The alternative that the value of a schema's `discriminator` field names. */
export function namedBranch(schema: Schema, branches: Schema[], node: JsonNode): Schema | undefined {
  const branchFor = (isIt: (target: Schema) => boolean): Schema | undefined =>
    branches.find((branch) => {
      const target = unlessFaulty(() => branch.target);
      return target !== undefined && isIt(target);
    });
  const choice = choiceOf(schema, node, (name) => branchFor((target) => nameOf(target) === name)?.target);
  return choice && branchFor((target) => target === choice);
}

/** The schema that the value names, where the subtypes include their parent instead of being listed by it. */
export function namedSubtype(parent: Schema, node: JsonNode): Schema | undefined {
  const isKin = (schema: Schema | undefined): schema is Schema => !!schema && conjunctsOf([schema]).includes(parent);
  const subtype = choiceOf(parent, node, (name) => [parent.file.root.definition(name)].find(isKin));
  return subtype !== parent && isKin(subtype) ? subtype : undefined;
}

/** By `mapping`, else by a schema's name, else by `defaultMapping`, which also serves where the field is absent. */
function choiceOf(schema: Schema, node: JsonNode, named: (name: string) => Schema | undefined): Schema | undefined {
  const { discriminator } = schema.keywords;
  if (!discriminator || node.kind !== 'object') return undefined;
  const { field, mapping, fallback } = discriminator;
  const name = stringAt(node, field);
  if (name === undefined) return node.members.has(field) || node.partial ? undefined : mappedBy(schema, fallback);
  return mappedBy(schema, own(mapping, name)) ?? named(name) ?? mappedBy(schema, fallback);
}

function mappedBy(schema: Schema, reference: unknown): Schema | undefined {
  if (typeof reference !== 'string') return undefined;
  const { root, store } = schema.file;
  return root.definition(reference) ?? unlessFaulty(() => store.resolve(schema, '$ref', reference));
}

const namesBySchema = new WeakMap<Schema, string[]>();

/** The values that the schema's `discriminator` knows. None where there is no telling, as when a branch has no name. */
export function discriminatorNames(schema: Schema): string[] {
  return remember(namesBySchema, schema, () => {
    const { discriminator, oneOf, anyOf } = schema.keywords;
    const mapped = isObject(discriminator?.mapping) ? Object.keys(discriminator.mapping) : [];
    const branches = (oneOf ?? anyOf)?.map((branch) => unlessFaulty(() => branch.target));
    if (branches?.includes(undefined)) return [];
    const kin = [...schema.file.root.definitions.values()].filter((each) => conjunctsOf([each]).includes(schema));
    if (!branches && mapped.length === 0 && kin.length < 2) return [];
    return [...new Set([...mapped, ...(branches ?? kin).flatMap((each) => (each ? namesOf(each) : []))])];
  });
}

/** Generators have extensions by which a subtype gives its own value. */
function namesOf(schema: Schema): string[] {
  return [schema.text('x-discriminator-value') ?? schema.text('x-ms-discriminator-value') ?? [], nameOf(schema)].flat();
}

/** A schema that has a file to itself goes by the file's name. */
function nameOf({ path, file }: Schema): string {
  return String(path.at(-1) ?? file.path.replace(/^.*\/|\.\w+$/g, ''));
}
