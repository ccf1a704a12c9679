import { Document } from '../../text/document';
import { replace, spanOf, type Span, type TextEdit } from '../../text/span';
import { JSON_NOTATION } from '../json';
import { insertInBraces } from '../json/braces';
import { parseValues } from '../json/parse-values';
import type { Dialect } from '../json/tokens';
import type { Insertion, Notation, Place, ValueWriter } from '../notation';
import { descendantsOf, locate, type JsonNode } from '../tree';
import { changeOfQuoting, escaped } from './quoting';
import type { Word } from './word';

const COMMENTS = { commaAfter: /(?:[\s>]|\/\/.*$)*,/my, restOfLine: /[ \t]*(?:\/\/.*)?$/my };

/** JSON as it is written within one word of a command. `text` is the word's, as it was parsed. */
export function quotedJson(word: Word, text: string, dialect: Dialect): Notation {
  const json = JSON_NOTATION;
  // All that is written is escaped for one kind of quoting, and `splice` fits that to its place.
  const quoting = word.pieces.find((piece) => piece.quoting !== 'none')?.quoting ?? 'single';
  const escape = (plain: string): string => escaped(plain, quoting);
  const splice = (edit: TextEdit): TextEdit => word.splice(edit, quoting);
  const key = (name: string): string => escape(JSON.stringify(name));
  const copied = (written: string, { start, end }: Span): string =>
    changeOfQuoting(quoting, word.quotingAt(start)) + written + changeOfQuoting(word.quotingAt(end), quoting);
  /** The value in the word's own text that holds an index. */
  const twinAt = (index: number): JsonNode | undefined =>
    parseValues(text, 0, dialect).findLast(({ root }) => root.start <= index)?.root;

  return {
    ...json,
    layOut: undefined,
    key: (name, like) => (like ? word.write(replace(like.key, json.key(name, like))).text : key(name)),
    writer(document, near, value) {
      const write = json.writer(document, near, value);
      return (prefix) => escape(write(prefix));
    },
    copy: (document, node) => (prefix) => copied(json.copy(document, node)(prefix), node),
    elision: (shape) => escape(json.elision(shape)),
    replace: (document, node, value) => word.write(json.replace(document, node, value)),
    overwrite: (_document, node, written) => splice(replace(node, written)),

    insertMembers(document, object, members) {
      const written = members.map(([name, write]): [string, ValueWriter] => [key(name), write]);
      return insertInBraces(document, object, written, COMMENTS).map(splice);
    },

    // Quotes may stand between a value and its comma, so the cuts are found in the word's own text.
    removeMember(document, _object, member) {
      const index = (word.indexAt(member.key.start) ?? 0) + 1;
      const twin = twinAt(index);
      const { parent, member: own } = (twin && locate(twin, index)?.node) ?? {};
      if (parent?.kind !== 'object' || !own) return [];
      const offsetOf = (at: number): number => word.place({ start: at, end: at }).start;
      return json
        .removeMember(new Document(document.path, text), parent, own)
        .map(({ start, end }) => splice({ start: offsetOf(start), end: offsetOf(end), text: '' }));
    },

    wrapInList(document, member, name) {
      const span = { start: member.key.start, end: member.value.end };
      return splice(replace(span, `${key(name)}: [{ ${copied(document.slice(span), span)} }]`));
    },

    placeAt(document, root, offset) {
      const index = word.indexAt(offset);
      const twin = index === undefined ? undefined : twinAt(index);
      if (index === undefined || !twin) return undefined;
      const draft = { edits: [], offset: index, typedEnd: index };
      return carried(json.placeAt(new Document(document.path, text), twin, index, draft), word, root, offset);
    },
  };
}

/** Where completion stands in the page, from where it stands in the word's own text. */
function carried(place: Place | undefined, word: Word, root: JsonNode, offset: number): Place | undefined {
  if (!place) return undefined;

  const own = place.kind === 'key' ? place.object : place.node;
  const { start } = word.place(own);
  const node = descendantsOf(root).findLast((each) => each.start === start);
  const span = place.start === place.end ? { start: offset, end: offset } : word.place(place);
  const escape = (text: string): string => escaped(text, word.quotingAt(span.start));
  const carry = ({ text, filterText, cursor, alsoEdits, ...rest }: Insertion): Insertion => ({
    ...rest,
    text: word.write(replace(span, text)).text,
    filterText: filterText && escape(filterText),
    cursor: cursor && {
      start: escape(text.slice(0, cursor.start)).length,
      end: escape(text.slice(0, cursor.end)).length,
    },
    alsoEdits: alsoEdits?.map((edit) => word.write({ ...edit, ...word.place(spanOf(edit)) })),
  });
  if (place.kind === 'key') {
    if (node?.kind !== 'object') return undefined;
    const typed = place.typing && word.place(place.typing.key).start;
    const typing = node.written.find(({ key }) => key.start === typed);
    return { kind: 'key', ...span, object: node, typing, write: (...given) => carry(place.write(...given)) };
  }
  const write: typeof place.write = (...given) => carry(place.write(...given));
  if (place.kind === 'value') return node && { kind: 'value', ...span, node, write };
  return node?.kind === 'array' ? { kind: 'item', ...span, node, write } : undefined;
}
