import type { CancellationToken, CodeLens, Location, MarkupContent } from 'vscode-languageserver';
import type { Place } from '../base/finding';
import { statusOf } from '../features/status';
import type { Document } from '../text/document';
import { printable } from '../text/escape';
import type { Lens } from '../workspace/feature-types';
import { fileSite } from '../workspace/sites';
import { versionedEdits } from './edits';
import { markupFor } from './markup';
import { cancellable } from './pauses';
import { CLIENT_COMMANDS, STATUS_REQUEST, type DocumentStatus } from './protocol';
import { APPLY_EDIT_COMMAND } from './requests/project-protocol';
import { rangeOf, spanIn, type Session } from './session';

/** The requests that only read: hover, navigation, status, lenses, hints, folds and links. */
export function serveLookups(session: Session): void {
  const { connection, workspace } = session;
  const onDocument = session.onDocument.bind(session);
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
    onDocument(async (document, { position }) => {
      const { definition } = await import('../features/navigation');
      return locations(await definition(workspace, document, document.offsetAt(position)));
    }),
  );
  connection.onReferences(
    onDocument(async (document, { position, context }, pause) => {
      const offset = document.offsetAt(position);
      const file = fileSite(workspace, document, pause);
      const own = await (await import('../examples/features/schema-usage')).exampleReferences(file, offset);
      if (own.length > 0) return locations(own);
      const { referencesAt } = await import('../examples/rename/occurrences');
      return locations(await referencesAt(file, offset, context?.includeDeclaration));
    }),
  );
  connection.onRequest(
    STATUS_REQUEST,
    ({ uri }: { uri: string }, token: CancellationToken): DocumentStatus | Promise<DocumentStatus> => {
      const [document, path] = [session.document(uri), session.pathOf(uri)];
      if (document) return cancellable(token, (pause) => statusOf(workspace, document, pause));
      const isOn = session.settings.at(path).enable;
      const reason = isOn ? 'This file cannot be read, or is too large.' : 'The setting specimen.enable is off.';
      return { checked: false, reason, relevant: workspace.projects.of(path) !== undefined };
    },
  );
  connection.onCodeLens(
    onDocument(async (document, _, pause) => {
      const { lenses } = await import('../features/decorations');
      const found = await lenses(workspace, document, pause);
      return found
        .filter(({ command, opens }) => !(command ?? opens) || session.hasCommands)
        .map((lens) => toCodeLens(session, document, lens, locations(lens.references ?? [])));
    }),
  );
  connection.languages.inlayHint.on(
    onDocument(async (document, { range }, pause) => {
      const { hints } = await import('../features/decorations');
      const found = await hints(workspace, document, spanIn(document, range), pause);
      return found.map(({ offset, label, markdown }) => ({
        position: document.positionAt(offset),
        label: printable(label),
        tooltip: markdown ? markup(markdown) : undefined,
        paddingRight: true,
      }));
    }),
  );
  connection.onFoldingRanges(
    onDocument(async (document, _, pause) => {
      const found = await (await import('../features/folding')).folds(workspace, document, pause);
      // Any list, even an empty one, would replace an editor's folding by indentation.
      return found.length > 0 ? found : null;
    }),
  );
  connection.onDocumentLinks(
    onDocument(async (document, _, pause) => {
      const found = await (await import('../features/decorations')).links(workspace, document, pause);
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
  const opening = lens.opens && {
    name: CLIENT_COMMANDS.openAt,
    arguments: [session.uriOf(document.path), document.positionAt(lens.opens.offset), lens.opens.widget],
  };
  const command = lens.command ?? editing ?? showing ?? opening;
  // VS Code draws `$(name)` as an icon.
  const title = printable(session.hasCommands ? lens.title.replace(/\$\([\w~-]+\)/g, '\\$&') : lens.title);
  return {
    range,
    command: { title, command: command?.name ?? '', arguments: command?.arguments },
  };
}
