import type { Document } from '../../text/document';
import { replace } from '../../text/span';
import { indentUnit, insertInBraces, reindent, removeFromBraces, spansLines } from './braces';
import type { Editor, ValueWriter } from '../notation';
import type { JsonNode } from '../tree';
import type { JsonValue } from '../value';

const COMMENTS = {
  commaAfter: /(?:[\s>]|\/\/.*$|\/\*(?:(?!\*\/)[^])*\*\/)*,/my,
  restOfLine: /(?:[ \t]|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/.*)?$/my,
};
const ELISIONS = { object: '{ ... }', array: '[ ... ]', any: '"..."' };

export const JSON_EDITOR: Editor = {
  key: (name, like) =>
    like?.quote !== undefined && /^[a-z_$][\w$]*$/i.test(name) ? like.quote + name + like.quote : JSON.stringify(name),
  elision: (shape) => ELISIONS[shape],
  writer,
  whole: (document, near, value, prefix) => writer(document, near, value)(prefix),

  copy(document, node) {
    const from = document.prefixAt(node.start);
    return (prefix = from) => reindent(document, document.slice(node), from, prefix);
  },

  replace(document, node, value) {
    const inline = node.parent !== undefined && !spansLines(document, node.parent);
    return replace(node, writer(document, node, value)(inline ? undefined : document.prefixAt(node.start)));
  },

  overwrite: (_document, node, text) => replace(node, text),

  insertMembers(document, object, members) {
    const written = members.map(([name, write]): [string, ValueWriter] => [JSON.stringify(name), write]);
    return insertInBraces(document, object, written, COMMENTS);
  },

  removeMember: (document, object, member) => removeFromBraces(document, object, member, COMMENTS),

  wrapInList(document, { key, value }, name) {
    const span = { start: key.start, end: value.end };
    return replace(span, `${JSON.stringify(name)}: [{ ${document.slice(span)} }]`);
  },
};

function writer(document: Document, near: JsonNode, value: JsonValue): ValueWriter {
  return (prefix) => {
    // In a fence, a literal "..." would read as an elision.
    const text = JSON.stringify(value, null, indentUnit(document, near)).replaceAll('"..."', '"\\u002e\\u002e\\u002e"');
    return prefix === undefined ? text.replace(/\n\s*/g, ' ') : text.replaceAll('\n', () => document.eol + prefix);
  };
}
