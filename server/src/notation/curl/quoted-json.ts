import { Document } from '../../text/document';
import { replace, spanOf, type TextEdit } from '../../text/span';
import { JSON_NOTATION } from '../json';
import { insertInBraces, removeFromBraces } from '../json/braces';
import { parseValues } from '../json/parse-values';
import type { Dialect } from '../json/tokens';
import type { Insertion, Notation, Place } from '../notation';
import { descendantsOf, type JsonNode } from '../tree';
import { escaped } from './quoting';
import type { Word } from './word';

/** Within double quotes, a backslash may join lines. */
const COMMENTS = { commaAfter: /(?:[\s>]|\\\r?\n|\/\/.*$)*,/my, restOfLine: /[ \t]*(?:\/\/.*)?$/my };

/** JSON as it is written within one word of a command. `text` is the word's, as it was parsed. */
export function quotedJson(word: Word, text: string, dialect: Dialect): Notation {
  const json = JSON_NOTATION;
  const quoting = word.pieces[0]?.quoting ?? 'none';
  const escape = (plain: string): string => escaped(plain, quoting);
  const splice = (edit: TextEdit): TextEdit => word.splice(edit, quoting);
  const spliced = (edit: TextEdit): TextEdit => splice(replace(edit, escape(edit.text)));
  const key = (name: string): string => escape(JSON.stringify(name));
  return {
    ...json,
    layOut: undefined,
    key: (name, like) => (like ? spliced(replace(like.key, json.key(name, like))).text : key(name)),
    writer(document, near, value) {
      const write = json.writer(document, near, value);
      return (prefix) => escape(write(prefix));
    },
    elision: (shape) => escape(json.elision(shape)),
    replace: (document, node, value) => spliced(json.replace(document, node, value)),
    overwrite: (_document, node, written) => splice(replace(node, written)),
    insertMembers(document, object, members) {
      return insertInBraces(
        document,
        object,
        members.map(([name, write]) => [key(name), write]),
        COMMENTS,
      ).map(splice);
    },
    removeMember: (document, object, member) => removeFromBraces(document, object, member, COMMENTS).map(splice),
    wrapInList(document, member, name) {
      const span = { start: member.key.start, end: member.value.end };
      return splice(replace(span, `${key(name)}${escape(': [{ ')}${document.slice(span)}${escape(' }]')}`));
    },
    placeAt: (document, root, offset) => placeIn(word, new Document(document.path, text), dialect, root, offset),
  };
}

/** Asks JSON where completion stands in the word's own text, and carries the answer to the page. */
function placeIn(word: Word, plain: Document, dialect: Dialect, root: JsonNode, offset: number): Place | undefined {
  const index = word.indexAt(offset);
  if (index === undefined) return undefined;
  const twin = parseValues(plain.text, 0, dialect).findLast((parsed) => parsed.root.start <= index)?.root;
  const place = twin && JSON_NOTATION.placeAt(plain, twin, index, { edits: [], offset: index, typedEnd: index });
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
