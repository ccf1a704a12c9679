import type { Document } from '../../text/document';
import type { HttpHead } from '../http/head';
import { JSON_NOTATION } from '../json';
import { parseJson } from '../json/parse';
import type { Dialect } from '../json/tokens';
import type { Block, FoundValue } from '../notation';
import { readBody } from './body';
import { requestOf } from './request';
import { readCommands } from './shell';

/** JSON or a status line, up to the next prompt or comment. `[ -f x ]` and `{ x; }` are the shell's own. */
const PRINTED = /^\s*(?:HTTP\/|\{\s*["}]|\[\s*[{"\]\d])[^]*?(?=\n[ \t]*[$%#](?:\s|$)|$)/;

/** Each request of a fence with its body, and then any response that the fence shows under it. */
export function readCurl(block: Block, document: Document, dialect: Dialect): FoundValue[] {
  const commands = readCommands(block, document).sort((a, b) => (a.words[0]?.start ?? 0) - (b.words[0]?.start ?? 0));
  // What a line prints runs up to the first command of the next.
  const firstsOfLines = commands.filter(({ end }, i) => end !== commands[i - 1]?.end);
  const nextStarts = new Map(firstsOfLines.map(({ end }, i) => [end, firstsOfLines[i + 1]?.words[0]?.start]));
  const found = commands.flatMap((command, i): FoundValue[] => {
    const { head: http, body } = requestOf(command) ?? {};
    if (!http?.command) return [];
    const start = Math.min(command.words[0]?.start ?? Infinity, body?.start ?? Infinity);
    const bodies = body ? readBody(body, dialect) : [parseJson('', http.command.start)];
    const next = nextStarts.get(command.end);
    const until = next === undefined ? undefined : document.lineAt(next).start - block.bodyStart;
    const isLastOfLine = commands[command.reader ? i + 2 : i + 1]?.end !== command.end;
    const after =
      http.command.printsResponse && isLastOfLine ? block.body.slice(command.end - block.bodyStart, until) : '';
    return [
      ...bodies.map((parsed, j) => ({ start: j === 0 ? start : parsed.root.start, http, parsed })),
      ...responseIn({ language: 'json', body: after, bodyStart: command.end }, document, dialect),
    ];
  });
  return found.length > 0 ? found : [{ start: block.bodyStart, parsed: parseJson('', block.bodyStart) }];
}

function responseIn(after: Block, document: Document, dialect: Dialect): FoundValue[] {
  const body = PRINTED.exec(after.body)?.[0];
  if (body === undefined) return [];
  const unstated: HttpHead = { status: '', target: '', spans: {}, headers: [], end: after.bodyStart, length: 0 };
  // A terminal shows more than the response, so what does not parse is nobody's slip.
  return JSON_NOTATION.readBlock({ ...after, body }, document, dialect)
    .filter(({ parsed }) => parsed.sound || parsed.empty)
    .map((value) => ({ ...value, http: value.http ?? unstated }));
}
