import { nodeAt, type JsonNode } from '../json/tree';
import type { Message } from './message';

/** The schemas type these as the published example does, but other types make sense too. */
const FIELDS = [
  ['delivery', 'priority', 'string'],
  ['provenance', 'confidence', 'number'],
  ['integrity', 'version', 'number'],
  ['body', 'constraints', 'array'],
] as const;

/** The values for which another type is only unusual, each with its usual type. */
export function looselyTyped({ family, profile, keyed }: Message): Map<JsonNode, string> {
  return new Map(
    FIELDS.flatMap(([record, name, type]) => {
      const applies = family === 'uai' && (record !== 'body' || profile === 'uai.intent.request.v1');
      const node = applies ? nodeAt(keyed, record, name) : undefined;
      return node ? [[node, type] as const] : [];
    }),
  );
}
