import type { Fix } from '../../../../base/finding';
import { nodeAt, type JsonNode, type Member } from '../../../../notation/tree';
import { nearMiss } from '../../../../text/near-miss';
import { replace } from '../../../../text/span';
import { quote } from '../../../../text/wording';
import type { Message } from '../../keyless/message';

/** The body, if the message has this profile. */
export function bodyOf(message: Message, profile: string): JsonNode | undefined {
  return message.profile === profile ? nodeAt(message.keyed, 'body') : undefined;
}

/** Whether the field is surely absent or empty. What is elided may well have it. */
export function lacks(object: JsonNode | undefined, name: string): boolean {
  if (object?.kind !== 'object') return false;
  const value = nodeAt(object, name);
  if (!value) return !object.partial;
  if (value.kind === 'array') return value.items.length === 0;
  return value.kind === 'null' || (value.kind === 'string' && value.value.trim() === '');
}

/** The member that is a misspelling of an absent field. It is reported as an unknown field, with its fix. */
export function misspelling(object: JsonNode | undefined, name: string): Member | undefined {
  if (object?.kind !== 'object' || object.members.has(name)) return undefined;
  return [...object.members.values()].find((member) => nearMiss(member.name, [name]));
}

export function changeTo(node: JsonNode, text: string, preferred = true): Fix {
  const edits = [replace(node, JSON.stringify(text))];
  return { title: `Change to ${quote(text)}`, edits, preferred, reveals: preferred };
}
