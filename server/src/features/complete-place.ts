import { writeElision } from '../notation/edit';
import type { KeyPlace, Place } from '../notation/notation';
import type { JsonNode } from '../notation/tree';
import { shapeFor } from '../schema/elision';
import type { Match } from '../schema/match';
import type { Document } from '../text/document';
import { spanOf, type Span } from '../text/span';
import type { Completion } from '../workspace/feature-types';
import { absentFields } from './absent-fields';
import { isClosed, isClosedAt, valuesAt, valuesIn } from './allowed-values';
import { snippetsIn } from './default-snippets';
import { meaningOf } from './schema-text';
import { holderOf } from './subject';

/** Missing keys where a key can go, and allowed values where a value can. */
export function completePlace(document: Document, match: Match, place: Place, inFence: boolean): Completion[] {
  if (place.kind === 'key') return keys(match, place);
  const { node } = place;
  const itemSchemas =
    place.kind === 'item' &&
    match
      .schemasAt(node)
      .flatMap(({ keywords: { array } }) => array?.prefix[place.node.items.length] ?? array?.rest ?? []);
  const isOneOfMany = !(itemSchemas ? isClosed(itemSchemas) : isClosedAt(match, node));
  const holder = holderOf(match, node);
  const schemas = itemSchemas || (holder ? match.schemasFor(holder.object, holder.name) : match.schemasAt(node));
  const values = (itemSchemas ? valuesIn(itemSchemas) : valuesAt(match, node)).map((value) => {
    const { text, filterText } = place.write(value);
    return { ...valueItem(document, place, text), filterText, isOneOfMany, markdown: meaningOf(schemas, value) };
  });
  const snippets = snippetsIn(schemas, (value) => valueItem(document, place, place.write(value).text).text);
  const offered = [
    ...snippets.map((snippet): Completion => ({ ...spanOf(place), ...snippet, kind: 'value', isOneOfMany: true })),
    ...values.filter(({ label }) => label !== ''),
  ];
  return inFence && !itemSchemas ? [...offered, ...elisionAt(document, match, node, place)] : offered;
}

function keys(match: Match, place: KeyPlace): Completion[] {
  return absentFields(match, place.object, place.typing).flatMap(({ item, type, hasChoices }) => {
    const written = place.write(item.label, type);
    if (written.text === '') return [];
    return { ...spanOf(place), ...item, ...written, ...(written.cursor && { continues: hasChoices }) };
  });
}

/** For a field with no value yet. It waits to be asked for, or for a dot. */
function elisionAt(document: Document, match: Match, node: JsonNode, span: Span): Completion[] {
  const typed = document.slice(span);
  if (!node.member || !/^\.{0,2}$/.test(typed)) return [];
  const item = valueItem(document, span, writeElision(node, shapeFor(match.schemasAt(node))));
  return [{ ...item, detail: 'elide it', filterText: '...', isOneOfMany: typed === '' }];
}

function valueItem(document: Document, span: Span, label: string): Completion {
  const text = /[:=]/.test(document.text.charAt(span.start - 1)) ? ` ${label}` : label;
  return { ...spanOf(span), label, kind: 'value', text };
}
