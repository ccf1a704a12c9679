import type { Remark } from '../../base/finding';
import type { Span } from '../../text/span';
import type { ParsedJson } from '../json/parse';
import { parseValues } from '../json/parse-values';
import type { Dialect } from '../json/tokens';
import { addItem, addMember, elision, hollowCopyOf, markExcerpt, writtenIn, type JsonNode } from '../tree';
import { quotedJson } from './quoted-json';
import type { Word } from './word';

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"?`;
const VARIABLE = String.raw`\$(?:[A-Z_][A-Z\d_]+\b|\{\w+\})`;
/** Outside a string: an expansion with any text that it runs into, and what an author writes for the reader to fill in. */
const STAND_IN = String.raw`\ue000[\w.\ue000-]*|\$\{?\w+\}?|<[^<>\n]+>|\{\{[^{}\n]*\}\}|\{\w+\}|\b[A-Z][A-Z\d_]+\b(?!\s*:)`;
const STRING_OR_STAND_IN = new RegExp(String.raw`(${STRING}|\/\/.*)|${STAND_IN}`, 'g');
const HOLDS_VARIABLE = new RegExp(String.raw`\ue000|^${VARIABLE}$`);

/** The JSON values in a word, at the page's offsets. Each variable is an elision. */
export function readBody(word: Word, dialect: Dialect): ParsedJson[] {
  const text = word.text.replace(STRING_OR_STAND_IN, (found, kept?: string) => kept ?? '.'.repeat(found.length));
  const notation = quotedJson(word, text, dialect);
  const isGuessed = text !== word.text;
  return parseValues(text, 0, dialect).map((parsed) =>
    writtenIn(notation, {
      ...parsed,
      root: placed(parsed.root, word),
      // A variable may hold any part of the syntax.
      errors: isGuessed && !parsed.sound ? [] : parsed.errors.map((remark) => placedRemark(remark, word)),
      empty: parsed.empty || (isGuessed && !parsed.sound),
      duplicates: parsed.duplicates.map((remark) => placedRemark(remark, word)),
      limit: parsed.limit && placedRemark(parsed.limit, word),
      hasElision: parsed.hasElision || text.includes('\ue000'),
    }),
  );
}

function placed(node: JsonNode, word: Word): JsonNode {
  const { start, end } = word.place(node);
  if (node.kind === 'string' && HOLDS_VARIABLE.test(node.value)) return elision('any', start, end);
  const copy = Object.assign(hollowCopyOf(node), { start, end, parent: undefined, member: undefined }) as JsonNode;
  if (node.kind === 'array' && copy.kind === 'array') for (const item of node.items) addItem(copy, placed(item, word));
  if (node.kind !== 'object' || copy.kind !== 'object') return copy;
  for (const written of node.written) {
    const member = { ...written, key: word.place(written.key), value: placed(written.value, word) };
    const isUnknown = HOLDS_VARIABLE.test(member.name);
    if (isUnknown) markExcerpt(copy);
    if (!isUnknown && node.members.has(member.name)) addMember(copy, member);
    else copy.written.push(member);
  }
  return copy;
}

function placedRemark(remark: Remark, word: Word): Remark {
  const place = <T extends Span>(span: T): T => ({ ...span, ...word.place(span) });
  // To write a variable's place again would lose the variable.
  const fixes = remark.fixes?.filter(({ edits }) => edits.every(({ text }) => !text.includes('\ue000')));
  return {
    ...place(remark),
    message: remark.message.replace(/\ue000+/g, '…'),
    fixes: fixes?.map((fix) => ({
      ...fix,
      edits: fix.edits.map((edit) => word.write(place(edit))),
      select: undefined,
    })),
  };
}
