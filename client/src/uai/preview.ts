import {
  commands,
  EventEmitter,
  languages,
  Selection,
  Uri,
  ViewColumn,
  window,
  workspace,
  type ExtensionContext,
  type TextDocument,
} from 'vscode';
import { messageOf } from '../../../server/src/base/errors';
import {
  PREVIEW_COMMAND,
  PREVIEW_REQUEST,
  type MessageLines,
} from '../../../server/src/formats/messages/keyless/protocol';
import { coalesced } from '../coalesced';
import { isServed } from '../documents';
import type { Server } from '../server';
import { askAt } from './ask';

const PREVIEW_URI = Uri.from({ scheme: 'specimen-preview', path: '/Keyless Preview' });
const NO_SOURCE = '// Put the cursor in a UAI-1 or IOTA-1 message.\n';
const NOT_READ = '// No preview: Specimen is turned off, or the file is too large.\n';

/** A read-only document that shows the other form of the message at the cursor. */
export function registerPreview(context: ExtensionContext, server: Server): void {
  const changed = new EventEmitter<Uri>();
  let source = window.activeTextEditor;
  let text = NO_SOURCE;

  async function update(): Promise<void> {
    const fresh =
      isServed(source) && !source.document.isClosed
        ? await askAt<string>(server, PREVIEW_REQUEST, source).catch(
            (error: unknown) => `// No preview. ${messageOf(error).replace(/\s+/g, ' ')}\n`,
          )
        : NO_SOURCE;
    if ((fresh ?? NOT_READ) === text) return;
    text = fresh ?? NOT_READ;
    changed.fire(PREVIEW_URI);
  }

  const updateSoon = coalesced(update);
  const refresh = (): void => {
    if (workspace.textDocuments.some(isPreview)) updateSoon();
  };

  /** The title button passes its document's URI, a lens its message's lines, and the palette nothing. */
  async function show(from?: Uri | MessageLines): Promise<void> {
    const editor = from instanceof Uri ? await window.showTextDocument(from) : window.activeTextEditor;
    if (editor && !isPreview(editor.document)) source = editor;
    if (source && from && 'firstLine' in from) {
      const { line } = source.selection.active;
      if (line < from.firstLine || line > from.lastLine)
        source.selection = new Selection(from.firstLine, 0, from.firstLine, 0);
    }
    await update();
    const document = await languages.setTextDocumentLanguage(await workspace.openTextDocument(PREVIEW_URI), 'jsonc');
    const shown = window.visibleTextEditors.find((each) => isPreview(each.document));
    const viewColumn = shown?.viewColumn ?? ViewColumn.Beside;
    await window.showTextDocument(document, { viewColumn, preserveFocus: true, preview: false });
  }

  context.subscriptions.push(
    changed,
    commands.registerCommand(PREVIEW_COMMAND, show),
    workspace.registerTextDocumentContentProvider(PREVIEW_URI.scheme, {
      onDidChange: changed.event,
      provideTextDocumentContent: () => text,
    }),
    window.onDidChangeActiveTextEditor((editor) => {
      if (editor && !isPreview(editor.document)) source = editor;
      refresh();
    }),
    window.onDidChangeTextEditorSelection(({ textEditor }) => textEditor === source && refresh()),
    workspace.onDidChangeTextDocument(({ document }) => document === source?.document && refresh()),
    workspace.onDidOpenTextDocument(refresh),
    workspace.onDidCloseTextDocument(refresh),
    workspace.onDidChangeConfiguration(refresh),
    server.onDidStart(refresh),
    server.onDidStop(refresh),
  );
}

function isPreview({ uri }: TextDocument): boolean {
  return uri.scheme === PREVIEW_URI.scheme;
}
