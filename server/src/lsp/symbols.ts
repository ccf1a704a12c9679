import { SymbolKind } from 'vscode-languageserver';
import { printable } from '../text/escape';
import { rangeOf, type Session } from './session';

/** A page's examples. Its headings are left to the editor's own Markdown support. */
export function serveSymbols(session: Session): void {
  session.connection.onDocumentSymbol(
    session.onDocument(async (document, { textDocument: { uri } }, pause) => {
      const { exampleSymbols } = await import('../examples/features/symbols');
      const found = await exampleSymbols(session.workspace, document, pause);
      const symbols = found.map(({ name, detail, ...span }) => ({
        name: printable(name),
        detail,
        kind: SymbolKind.Object,
        range: rangeOf(document, span),
      }));
      return session.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? symbols.map((symbol) => ({ ...symbol, selectionRange: symbol.range }))
        : symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
    }),
  );
}
