import type { Document } from '../../text/document';
import { splitMessages } from '../http/messages';
import type { Block, FoundValue, Notation } from '../notation';
import type { JsonValue } from '../value';
import { indentUnit } from './braces';
import { JSON_COMPLETER } from './completer';
import { JSON_EDITOR } from './editor';
import { layOutJson } from './lay-out';
import { parseJsonFile } from './parse-large';
import { parseValues } from './parse-values';
import type { Dialect } from './tokens';

/** A list, or a member, however it is quoted. */
const SIGN_OF_JSON = /^[ \t]*\[|(?:^|[{,])[ \t]*["'“][^\n]{0,200}?["'”][ \t]*:|[{,]\s*[\w$]+[ \t]*:/m;

/** What stands for a value or marks a field as optional: `<id>`, `${id}`, `{{ id }}`, `string`, `"a" | "b"`, `note?:`. */
const SKETCH_MARK =
  /(?:^|[:[,])\s*(?:<[^<>]+>|\$\{|\{\{)|[:[]\s*(?:string|number|integer|int|float|bool|boolean|object|array|any)\b|""\s*\|\s*""|(?:""|\w)\?\s*:/i;

export const JSON_NOTATION: Notation = {
  name: 'JSON',
  languages: /^(?:json(?:c|5|l|ld|-ld)?|ndjson|http|)$/,
  readBlock,
  resembles: (text) => SIGN_OF_JSON.test(text),
  sketchMark: SKETCH_MARK,
  files: { names: /\.json(ld)?$/i, read: parseJsonFile, readValue },
  ...JSON_EDITOR,
  ...JSON_COMPLETER,

  layOut(document, root, textOf, dialect) {
    const unit = indentUnit(document, root);
    const lines = layOutJson(textOf(root), dialect, unit === '\t' || unit === '    ' ? unit : '  ');
    return { start: document.lineAt(root.start).start, end: root.end, lines };
  },
};

function readBlock({ language, body, bodyStart }: Block, document: Document, dialect: Dialect): FoundValue[] {
  const messages =
    dialect.superset === 'json5'
      ? [{ start: bodyStart, body, bodyStart, head: undefined }]
      : splitMessages(body, bodyStart, document, /^http$/i.test(language));
  return messages.flatMap((message) =>
    parseValues(message.body, message.bodyStart, dialect).map((parsed, i) => ({
      start: i === 0 ? message.start : parsed.root.start,
      http: message.head,
      parsed,
    })),
  );
}

function readValue(text: string): JsonValue | undefined {
  try {
    return JSON.parse(text) as JsonValue;
  } catch {
    return undefined;
  }
}
