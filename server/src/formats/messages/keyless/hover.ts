import { describe, describeValue } from '../../../features/describe';
import { subjectOf } from '../../../features/subject';
import type { JsonNode } from '../../../notation/tree';
import { own } from '../../../notation/value';
import { conjunctsOf } from '../../../schema/all-of';
import type { Schema } from '../../../schema/load/schema';
import type { Match } from '../../../schema/match';
import { markdownCode, markdownProse } from '../../../text/escape';
import { holds } from '../../../text/span';
import type { Hover } from '../../../workspace/feature-types';
import { slotHead } from './keyed-view';
import { matchOf, type Message } from './message';
import { nodeUnder } from './slots';

/** Explains a slot, or a value such as a trust channel. Anything else in a keyed message is left to the core. */
export function hoverIn(message: Message, offset: number): Hover | undefined {
  const found = nodeUnder(message, offset);
  if (!found || found.onKey || !holds(slotHead(found.node), offset)) return undefined;
  const markdown = explanationOf(message, matchOf(message), found.node, describeValue);
  return markdown ? { ...slotHead(found.node), markdown } : undefined;
}

const describeInFull: typeof describeValue = (match, node) => describe(subjectOf(match, node), match.view);

export function explanationOf(
  message: Message,
  match: Match,
  node: JsonNode,
  describeField = describeInFull,
): string | undefined {
  const meaning = node.kind === 'string' ? meaningOf(match.schemasAt(node), node.value) : undefined;
  if (!meaning && !message.view) return undefined;
  const paragraphs = [
    meaning && node.kind === 'string' && `${markdownCode(node.value)}: ${meaning}`,
    slotNote(message, node),
    describeField(match, node),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}

/** What the schemas' `x-meanings` say of one value, as Markdown. */
export function meaningOf(schemas: Schema[], value: string): string | undefined {
  const meaning = conjunctsOf(schemas)
    .map((schema) => own(schema.get('x-meanings'), value))
    .find(Boolean);
  return typeof meaning === 'string' ? markdownProse(meaning) : undefined;
}

function slotNote({ view }: Message, node: JsonNode): string | undefined {
  const fields = view?.records.get(node.parent)?.fields;
  const order = view?.records.get(node)?.fields.map(({ name }) => name);
  const position = fields && fields.findIndex(({ name }) => name === node.member?.name) + 1;
  const sentences = [
    fields && `Slot ${position} of ${fields.length}${node.kind === 'null' ? ', left empty' : ''}.`,
    order && `Holds ${markdownCode(`[${order.join(', ')}]`)}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}
