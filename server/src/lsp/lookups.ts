import type { CodeLens, Location, MarkupContent, TextDocumentIdentifier } from 'vscode-languageserver';
import type { Place } from '../base/finding';
import type { Document } from '../text/document';
import { printable } from '../text/escape';
import type { Lens } from '../workspace/feature-types';
import type { Pause } from '../workspace/format';
import { fileSite } from '../workspace/sites';
import { versionedEdits } from './edits';
import { markupFor } from './markup';
import { cancellable, pauseUnless } from './pauses';
import { CLIENT_COMMANDS } from './protocol';
import { APPLY_EDIT_COMMAND } from './requests/project-protocol';
import { rangeOf, spanIn, type Session } from './session';

/** The requests that only read: hover, navigation, lenses, hints and links. */
export function serveLookups(session: Session): void {
  const { connection, workspace } = session;
  const onDocument =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      answer: (document: Document, params: Params) => Promise<Result>,
    ) =>
    (params: Params): Promise<Result> | null => {
      const document = session.document(params.textDocument.uri);
      return document ? answer(document, params) : null;
    };
  const takingTurns = (): Pause => pauseUnless(() => false);
  const locations = (places: Place[]): Location[] => session.locationsOf(places).map(({ location }) => location);
  const markup = (markdown: string): MarkupContent =>
    markupFor(session.capabilities.textDocument?.hover?.contentFormat, markdown);

  connection.onHover(
    onDocument(async (document, { position }) => {
      const found = await (await import('../features/hover')).hover(workspace, document, document.offsetAt(position));
      return found ? { range: rangeOf(document, found), contents: markup(found.markdown) } : null;
    }),
  );
  connection.onDefinition(
    onDocument(async (document, { position }) =>
      locations(
        await (await import('../features/navigation')).definition(workspace, document, document.offsetAt(position)),
      ),
    ),
  );
  connection.onReferences(({ textDocument, position, context }, token) =>
    cancellable(token, async (pause) => {
      const document = session.document(textDocument.uri);
      if (!document) return null;
      const offset = document.offsetAt(position);
      const own = await (await import('../features/navigation')).references(workspace, document, offset, pause);
      if (own.length > 0) return locations(own);
      const { referencesAt } = await import('../examples/rename/occurrences');
      return locations(await referencesAt(fileSite(workspace, document, pause), offset, context?.includeDeclaration));
    }),
  );
  connection.onCodeLens(
    onDocument(async (document) => {
      const { lenses } = await import('../features/decorations');
      const found = await lenses(workspace, document, takingTurns());
      return found
        .filter(({ command }) => !command || session.hasCommands)
        .map((lens) => toCodeLens(session, document, lens, locations(lens.references ?? [])));
    }),
  );
  connection.languages.inlayHint.on(
    onDocument(async (document, { range }) => {
      const { hints } = await import('../features/decorations');
      const found = await hints(workspace, document, spanIn(document, range), takingTurns());
      return found.map(({ offset, label, markdown }) => ({
        position: document.positionAt(offset),
        label: printable(label),
        tooltip: markdown ? markup(markdown) : undefined,
        paddingRight: true,
      }));
    }),
  );
  connection.onDocumentLinks(
    onDocument(async (document) => {
      const found = await (await import('../features/decorations')).links(workspace, document, takingTurns());
      return found.map(({ path, position, ...span }) => ({
        range: rangeOf(document, span),
        target: session.uriOf(path) + (position ? `#L${position.line + 1},${position.character + 1}` : ''),
      }));
    }),
  );
}

function toCodeLens(session: Session, document: Document, lens: Lens, references: Location[]): CodeLens {
  const range = rangeOf(document, lens);
  const showing =
    references.length > 0 && session.hasCommands
      ? { name: CLIENT_COMMANDS.showReferences, arguments: [session.uriOf(document.path), range.start, references] }
      : undefined;
  const edit = lens.edits && { documentChanges: versionedEdits(session, [{ document, edits: lens.edits }]) };
  const editing = edit && { name: APPLY_EDIT_COMMAND, arguments: [edit] };
  const command = lens.command ?? editing ?? showing;
  // VS Code draws `$(name)` as an icon.
  const title = printable(session.hasCommands ? lens.title.replace(/\$\([\w~-]+\)/g, '\\$&') : lens.title);
  return {
    range,
    command: { title, command: command?.name ?? '', arguments: command?.arguments },
  };
}
