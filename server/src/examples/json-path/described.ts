import { remember } from '../../base/remember';
import type { JsonNode, StringNode } from '../../notation/tree';
import { mentionsJsonPath } from '../../schema/load/keywords';
import type { Schema } from '../../schema/load/schema';
import type { Match } from '../../schema/match';

/** What a schema says of a string that it calls a JSONPath. */
export interface PathDescription {
  schema: Schema;
  /** It cites RFC 9535 and offers no other notation. The older dialects allow more. */
  strict: boolean;
  /** The path starts from something other than the payload that carries it. */
  rootedElsewhere: boolean;
}

/** A description opens by saying what the value is. Further on, it may be speaking of another field. */
const OPENING = /^\s*(?:[^\s,;:]+\s+){0,6}[`"'([]*JSON[ -]?Path/i;
const OTHER_ROOT = /\$\.<|\b(?:against|relative to)\b(?![^.]*\b(?:response|payload|this)\b)/i;

const descriptions = new WeakMap<Schema, PathDescription | undefined>();

/** The strings that the example shows and that its schemas call JSONPaths, singly or as the items of a list. */
export function describedPaths(match: Match): Map<StringNode, PathDescription> {
  const paths = new Map<StringNode, PathDescription>();
  for (const { outcome, schema } of match.applications.annotating) {
    const { node } = outcome;
    const described =
      (node.kind === 'string' || node.kind === 'array') && schema.keywords.mentionsJsonPath && descriptionOf(schema);
    if (!described) continue;
    const aboutRequest = match.view.direction === 'response' && /\brequest\b/i.test(firstSentence(schema));
    const description = aboutRequest ? { ...described, rootedElsewhere: true } : described;
    for (const each of node.kind === 'array' ? node.items : [node])
      if (isShownString(each) && !paths.get(each)?.rootedElsewhere) paths.set(each, description);
  }
  return paths;
}

function isShownString(node: JsonNode): node is StringNode {
  return node.kind === 'string' && !node.borrowed;
}

function descriptionOf(schema: Schema): PathDescription | undefined {
  return remember(descriptions, schema, () => {
    const text = schema.text('description') ?? '';
    const hasFormat = mentionsJsonPath(schema.keywords.format);
    const sentence = firstSentence(schema);
    if (!hasFormat && !mentionsJsonPath(sentence)) return undefined;
    const isOnlyNotation = (hasFormat || OPENING.test(sentence)) && !/\b(?:or|not|pointer)\b/i.test(sentence);
    return { schema, strict: isOnlyNotation && /\b9535\b/.test(text), rootedElsewhere: OTHER_ROOT.test(text) };
  });
}

function firstSentence(schema: Schema): string {
  return (schema.text('description') ?? '').split(/\.\s+(?=[A-Z])/, 1)[0] ?? '';
}
