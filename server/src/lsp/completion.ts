import { CompletionItemKind, InsertTextFormat, InsertTextMode, type CompletionItem } from 'vscode-languageserver';
import type { Document } from '../text/document';
import { printable } from '../text/escape';
import type { Completion } from '../workspace/feature-types';
import { toLspEdits } from './edits';
import { markupFor } from './markup';
import { rangeOf, type Session } from './session';

const KINDS = {
  field: CompletionItemKind.Property,
  value: CompletionItemKind.Value,
  keyword: CompletionItemKind.Keyword,
  file: CompletionItemKind.File,
  snippet: CompletionItemKind.Snippet,
};

export function serveCompletion(session: Session): void {
  session.connection.onCompletion(async ({ textDocument, position, context }) => {
    const document = session.document(textDocument.uri);
    if (!document) return [];
    const { complete } = await import('../features/completion');
    const { lineBreakIn } = await import('../features/spare-enter');
    const [offset, trigger] = [document.offsetAt(position), context?.triggerCharacter];
    const found = await complete(session.workspace, document, offset, trigger);
    // VS Code selects the first item unasked. Other editors leave that to the user's settings.
    const lineBreak = session.hasCommands ? lineBreakIn(document, offset, found, trigger) : [];
    return [...lineBreak, ...found].map((completion, rank) => toItem(session, document, completion, rank));
  });
}

function toItem(session: Session, document: Document, completion: Completion, rank: number): CompletionItem {
  const { label, kind, text, cursor, filterText, detail, markdown, alsoEdits, continues } = completion;
  const supported = session.capabilities.textDocument?.completion?.completionItem;
  const isSnippet = cursor && supported?.snippetSupport;
  const literal = (from: number, to?: number): string => text.slice(from, to).replace(/[\\$}]/g, '\\$&');
  const stop = cursor && (cursor.start === cursor.end ? '$0' : `\${1:${literal(cursor.start, cursor.end)}}`);
  return {
    label: printable(label),
    kind: KINDS[kind],
    detail: detail && printable(detail),
    documentation: markdown ? markupFor(supported?.documentationFormat, markdown) : undefined,
    sortText: String(rank).padStart(5, '0'),
    filterText,
    textEdit: {
      range: rangeOf(document, completion),
      newText: isSnippet ? literal(0, cursor.start) + stop + literal(cursor.end) : text,
    },
    additionalTextEdits: alsoEdits?.length ? toLspEdits(document, alsoEdits) : undefined,
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    // The text has its indentation and quote marks already.
    insertTextMode: InsertTextMode.asIs,
    command:
      continues && session.hasCommands ? { title: 'Suggest', command: 'editor.action.triggerSuggest' } : undefined,
  };
}
