import { remember } from '../../../../base/remember';
import type { Call } from '../../../../page/exchanges';
import { Schema } from '../../../../schema/load/schema';
import type { FilePlace } from '../../../../workspace/format';
import { entriesOf } from '../../follow';
import { followed, followedItems, fromEachApi, type Operation } from '../operation';
import { inVersionsNamed } from '../versions';

export interface Method extends Operation {
  /** By place. One whose reference leads nowhere still holds its place. */
  parameters: (Schema | undefined)[];
}

/** A method as a call names it: directly, or as the tool of an MCP `tools/call`. */
export interface Callee {
  operation: Method;
  isTool: boolean;
}

export function methodsOf(place: FilePlace): Method[] {
  return fromEachApi(place, 'JSON-RPC methods', (root) =>
    followedItems(root.file.apiKind === 'openrpc' ? root.child('methods') : undefined).flatMap((definition) => {
      const label = definition.text('name');
      const parameters = entriesOf(definition.child('params')).map(([, entry]) => followed(entry));
      return label ? { api: root.file, label, definition, parameters } : [];
    }),
  );
}

/** The method in each version that the call may be of. */
export function resolveCall(place: FilePlace, { method, tool }: Call, versions: string[]): Callee[] {
  const named = (name: string | undefined, isTool: boolean): Callee[] =>
    methodsOf(place)
      .filter(({ label }) => label === name)
      .map((operation) => ({ operation, isTool }));
  const tools = named(tool, true);
  return inVersionsNamed(tools.length > 0 ? tools : named(method, false), versions);
}

/** A method's parameters as the schema of one object, so that they are checked, completed and mended as fields are. */
export function parametersSchema(method: Method): Schema {
  return remember(objects, method, () => asObject(method));
}

const objects = new WeakMap<Method, Schema>();

function asObject({ definition, parameters }: Method): Schema {
  const known = parameters.flatMap((each) => each ?? []);
  const required = known.flatMap((each) => (each.get('required') === true ? (each.text('name') ?? []) : []));
  const others = known.length < parameters.length ? true : known.length === 0 ? false : undefined;
  const raw = {
    type: 'object',
    required: [...new Set(required)],
    ...(others !== undefined && { additionalProperties: others }),
  };
  const schema = new Schema(definition.file, [...definition.path, 'params'], raw, definition);
  for (const each of known)
    schema.keywords.object?.properties.set(
      each.text('name') ?? '',
      each.child('schema') ?? each.file.schemaFor(each, [], true),
    );
  return schema;
}
