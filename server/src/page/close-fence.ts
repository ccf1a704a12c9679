import type { Remark } from '../base/finding';
import type { Document } from '../text/document';
import { insert, replace, type Span, type TextEdit } from '../text/span';
import type { Fence } from './page';

export function unclosedExample(document: Document, { openingLine, bodyStart, body, end }: Fence): Remark {
  const closing = closingLine(document, openingLine);
  const written = body.trimEnd().length;
  const endsWithSlip = end > bodyStart + body.length;
  const lastLine = document.lineAt(written > 0 ? bodyStart + written : openingLine.end);
  const edit = endsWithSlip ? replace(document.lineAt(end), closing) : insert(lastLine.end, document.eol + closing);
  return unclosed(openingLine, 'this fence is never closed', edit);
}

/** Nothing tells code in any language from prose, so the fix closes it at its first blank line. */
export function unclosedCode(document: Document, openingLine: Span): Remark {
  let line = document.positionAt(openingLine.start).line;
  while (!/^[\s>]*($|<!--|\{\/\*|```|~~~)/.test(document.slice(document.line(line + 1)))) line++;
  const edit = insert(document.line(line).end, document.eol + closingLine(document, openingLine));
  return unclosed(openingLine, 'this fence is never closed, so the JSON block below is shown as part of it', edit);
}

function unclosed(openingLine: Span, message: string, edit: TextEdit): Remark {
  return { ...openingLine, message, fixes: [{ title: 'Close the fence', edits: [edit], preferred: true }] };
}

function closingLine(document: Document, openingLine: Span): string {
  const marker = /^(`+|~+)/.exec(document.slice(openingLine))?.[0] ?? '';
  return document.marginAt(openingLine.start) + marker;
}
