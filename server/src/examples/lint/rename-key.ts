import type { Fix } from '../../base/finding';
import { renameMember } from '../../notation/edit';
import { parseFile } from '../../notation/parse-file';
import { nodeAt, type JsonNode, type Member, type Step } from '../../notation/tree';
import type { Schema } from '../../schema/load/schema';
import { quote } from '../../text/wording';

/** Renames a key. Never automatic, since it changes what the schema accepts. */
export function renameKey(schema: Schema, steps: Step[], name: string): Fix {
  const member = memberAt(schema, steps);
  const edits = member ? [renameMember(member, name)] : [];
  return { title: `Change to ${quote(name)}`, edits, preferred: true, reveals: true };
}

/** A keyword as it is written in its schema's file. */
export function memberAt({ file, path }: Schema, steps: Step[]): Member | undefined {
  return [...path, ...steps].reduce<JsonNode | undefined>(
    (node, step) => nodeAt(node, node?.kind === 'array' ? Number(step) : String(step)),
    parseFile(file.document).root,
  )?.member;
}
