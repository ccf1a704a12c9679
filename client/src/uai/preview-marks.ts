import { Range, TextEditorRevealType, ThemeColor, window, type Disposable, type TextEditor } from 'vscode';
import { partAt } from './preview-content';
import type { PreviewPane } from './preview-pane';

/** Highlights the counterpart of the cursor, in the preview or in its source, and dims a stale preview. */
export class PreviewMarks implements Disposable {
  private readonly counterpart = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.wordHighlightStrongBackground'),
    // High-contrast themes have no background for it.
    outline: '1px dashed',
    outlineColor: new ThemeColor('editor.wordHighlightStrongBorder'),
  });
  private readonly staleForm = window.createTextEditorDecorationType({ opacity: '0.45' });
  private readonly staleTitle = window.createTextEditorDecorationType({
    color: new ThemeColor('editorWarning.foreground'),
    fontWeight: 'bold',
  });
  /** Only a new highlight is scrolled to, so that the author can scroll away from it. */
  private revealed: { editor: TextEditor; range: Range } | undefined;

  constructor(private readonly pane: PreviewPane) {}

  /** `source` is given only while its text is the one that the preview was made from. */
  draw(source: TextEditor | undefined): void {
    const { editor: preview, content } = this.pane;
    if (preview && !this.pane.isCurrent(preview.document)) return;
    if (preview) {
      const whole = content.isStale && content.form && { start: 0, end: content.form.text.length };
      preview.setDecorations(this.staleForm, whole ? [this.pane.rangeOf(preview.document, whole)] : []);
      preview.setDecorations(this.staleTitle, whole ? [preview.document.lineAt(0).range] : []);
    }
    const found = preview && source && !content.isStale ? this.counterpartOfCursor(source, preview) : undefined;
    for (const editor of window.visibleTextEditors)
      editor.setDecorations(this.counterpart, editor === found?.editor ? [found.range] : []);
    if (found && !(found.editor === this.revealed?.editor && found.range.isEqual(this.revealed.range))) {
      const { start } = found.range;
      found.editor.revealRange(new Range(start, start), TextEditorRevealType.InCenterIfOutsideViewport);
    }
    this.revealed = found;
  }

  dispose(): void {
    for (const type of [this.counterpart, this.staleForm, this.staleTitle]) type.dispose();
  }

  private counterpartOfCursor(source: TextEditor, preview: TextEditor): PreviewMarks['revealed'] {
    const { form, formStart } = this.pane.content;
    if (!form) return undefined;
    const cursorOf = ({ document, selection }: TextEditor): number => document.offsetAt(selection.active);
    if (window.activeTextEditor !== preview) {
      const part = partAt(form, 'source', cursorOf(source));
      return part && { editor: preview, range: this.pane.rangeOf(preview.document, part.shown) };
    }
    const span = partAt(form, 'shown', cursorOf(preview) - formStart)?.source;
    const { document } = source;
    return span && { editor: source, range: new Range(document.positionAt(span.start), document.positionAt(span.end)) };
  }
}
