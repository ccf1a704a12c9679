import { commands, Selection, Uri, window, workspace, type ExtensionContext, type TextDocument } from 'vscode';
import { messageOf } from '../../../server/src/base/errors';
import {
  PREVIEW_COMMAND,
  PREVIEW_REQUEST,
  type MessageLines,
  type Preview,
} from '../../../server/src/formats/messages/keyless/protocol';
import { holds, type Span } from '../../../server/src/text/span';
import { coalesced } from '../coalesced';
import { isServed } from '../documents';
import type { Server } from '../server';
import { askAt } from './ask';
import { contentOf, LastForm } from './preview-content';
import { PreviewMarks } from './preview-marks';
import { isPreview, PreviewPane } from './preview-pane';

const NO_SOURCE = 'Put the cursor in a UAI-1 or IOTA-1 message.';
const NOT_READ = 'No preview: Specimen is turned off, or the file is too large.';

/** Keeps the preview on the other form of the message at the cursor. */
export function registerPreview(context: ExtensionContext, server: Server): void {
  const pane = new PreviewPane(contentOf([NO_SOURCE]));
  const marks = new PreviewMarks(pane);
  const lastForms = new WeakMap<TextDocument, LastForm>();
  let source = window.activeTextEditor;
  let madeFrom: { document: TextDocument; version: number; site?: Span } | undefined;

  const isUpToDate = (): boolean =>
    madeFrom?.document === source?.document && madeFrom?.version === source?.document.version;
  const draw = (): void => marks.draw(isUpToDate() ? source : undefined);

  async function update(): Promise<void> {
    if (!isServed(source) || source.document.isClosed) return pane.set(contentOf([NO_SOURCE]));
    const { document } = source;
    const { version } = document;
    const preview = await askAt<Preview>(server, PREVIEW_REQUEST, source).then(
      (answer) => answer ?? { notes: [NOT_READ] },
      (error: unknown): Preview => ({ notes: [`No preview. ${messageOf(error).replace(/\s+/g, ' ')}`] }),
    );
    const last = lastForms.get(document) ?? new LastForm();
    lastForms.set(document, last);
    madeFrom = { document, version, site: preview.site };
    await pane.set(last.contentFor(preview));
  }

  const updateSoon = coalesced(() => update().then(draw));
  const refresh = (): void => {
    if (pane.isOpen) updateSoon();
  };

  function followCursor(): void {
    if (!pane.editor) return;
    const site = isUpToDate() && madeFrom?.site;
    if (source && site && holds(site, source.document.offsetAt(source.selection.active))) draw();
    else refresh();
  }

  /** The title button passes its document's URI, a lens its message's lines, and the palette nothing. */
  async function show(from?: Uri | MessageLines): Promise<void> {
    const editor = from instanceof Uri ? await window.showTextDocument(from) : window.activeTextEditor;
    if (editor && !isPreview(editor.document)) source = editor;
    if (source && from && 'firstLine' in from) {
      const { line } = source.selection.active;
      if (line < from.firstLine || line > from.lastLine)
        source.selection = new Selection(from.firstLine, 0, from.firstLine, 0);
    }
    await server.start();
    await update();
    await pane.reveal();
  }

  context.subscriptions.push(
    pane,
    marks,
    commands.registerCommand(PREVIEW_COMMAND, show),
    window.onDidChangeActiveTextEditor((editor) => {
      if (editor && !isPreview(editor.document)) source = editor;
      refresh();
    }),
    window.onDidChangeVisibleTextEditors(() => (pane.editor ? updateSoon() : draw())),
    window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (textEditor === source) followCursor();
      else if (isPreview(textEditor.document)) draw();
    }),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      for (const { rangeOffset: start, rangeLength, text } of contentChanges)
        lastForms.get(document)?.edited({ start, end: start + rangeLength }, text.length);
      if (document === source?.document) refresh();
      else if (isPreview(document)) draw();
    }),
    workspace.onDidOpenTextDocument(refresh),
    workspace.onDidCloseTextDocument(refresh),
    workspace.onDidChangeConfiguration(refresh),
    server.onDidStart(refresh),
    server.onDidStop(refresh),
  );
}
