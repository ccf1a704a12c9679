import {
  CompletionItemKind,
  CompletionItemTag,
  InsertTextFormat,
  InsertTextMode,
  type CompletionItem,
} from 'vscode-languageserver';
import type { Document } from '../text/document';
import { printable } from '../text/escape';
import type { Completion, Stop } from '../workspace/feature-types';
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
  const { label, kind, text, filterText, detail, markdown, alsoEdits, continues, isDeprecated } = completion;
  const supported = session.capabilities.textDocument?.completion?.completionItem;
  const stops = supported?.snippetSupport ? stopsOf(completion) : [];
  const isSnippet = stops.length > 0;
  return {
    label: printable(label),
    kind: KINDS[kind],
    detail: detail && printable(detail),
    documentation: markdown ? markupFor(supported?.documentationFormat, markdown) : undefined,
    tags: isDeprecated && supported?.tagSupport ? [CompletionItemTag.Deprecated] : undefined,
    sortText: String(rank).padStart(5, '0'),
    filterText,
    textEdit: {
      range: rangeOf(document, completion),
      newText: isSnippet ? asSnippet(text, stops) : text,
    },
    additionalTextEdits: alsoEdits?.length ? toLspEdits(document, alsoEdits) : undefined,
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    // The text has its indentation and quote marks already.
    insertTextMode: InsertTextMode.asIs,
    command:
      continues && session.hasCommands ? { title: 'Suggest', command: 'editor.action.triggerSuggest' } : undefined,
  };
}

/** The last stop of a snippet is its end, so Tab leaves the quotes or brackets that the cursor is put in. */
function stopsOf({ stops, cursor, text }: Completion): Stop[] {
  return stops ?? (cursor && cursor.start < text.length ? [{ ...cursor, order: 1 }] : []);
}

function asSnippet(text: string, stops: Stop[]): string {
  const literal = (from = 0, to?: number): string => text.slice(from, to).replace(/[\\$}]/g, '\\$&');
  const parts = stops.map(({ start, end, order }, i) => {
    const placeholder = start === end ? '' : `:${literal(start, end)}`;
    return `${literal(stops[i - 1]?.end, start)}\${${order}${placeholder}}`;
  });
  return parts.join('') + literal(stops.at(-1)?.end);
}
