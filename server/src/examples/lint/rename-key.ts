import type { Fix } from '../../base/finding';
import type { Step } from '../../json/tree';
import type { Schema } from '../../schema/load/schema';
import { replace } from '../../text/span';
import { quote } from '../../text/wording';

/** Renames a key, inside whatever quotes it has. Never automatic, since it changes what the schema accepts. */
export function renameKey(schema: Schema, steps: Step[], name: string): Fix {
  const key = schema.placeOf(...steps);
  const mark = /^["']/.exec(schema.file.document.slice(key))?.[0] ?? '';
  return { title: `Change to ${quote(name)}`, edits: [replace(key, mark + name + mark)], preferred: true };
}
