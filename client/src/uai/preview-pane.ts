import {
  Disposable,
  EventEmitter,
  InlayHint,
  languages,
  MarkdownString,
  Range,
  TabInputText,
  Uri,
  ViewColumn,
  window,
  workspace,
  type Hover,
  type Position,
  type Tab,
  type TextDocument,
  type TextEditor,
} from 'vscode';
import type { Part } from '../../../server/src/formats/messages/keyless/protocol';
import { holds, type Span } from '../../../server/src/text/span';
import type { Content } from './preview-content';

const SCHEME = 'specimen-preview';

/** A tab takes its title from its URI, so each form has its own. package.json gives both names their language. */
const URIS = {
  keyless: Uri.from({ scheme: SCHEME, path: '/Keyless Preview' }),
  keyed: Uri.from({ scheme: SCHEME, path: '/Keyed Preview' }),
};

export function isPreview({ uri }: { uri: Uri }): boolean {
  return uri.scheme === SCHEME;
}

/** The preview's read-only document, with the names of its slots and their hovers. */
export class PreviewPane implements Disposable {
  private uri = URIS.keyless;
  private readonly changed = new EventEmitter<Uri>();
  private readonly subscriptions = Disposable.from(
    this.changed,
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: this.changed.event,
      provideTextDocumentContent: () => this.content.text,
    }),
    languages.registerInlayHintsProvider(
      { scheme: SCHEME },
      {
        provideInlayHints: (document, range) => this.hints(document).filter(({ position }) => range.contains(position)),
      },
    ),
    languages.registerHoverProvider({ scheme: SCHEME }, { provideHover: (document, at) => this.hover(document, at) }),
  );

  constructor(public content: Content) {}

  get isOpen(): boolean {
    return previewTabs().length > 0;
  }

  get editor(): TextEditor | undefined {
    return window.visibleTextEditors.find(({ document }) => isPreview(document));
  }

  /** VS Code takes up new text a moment after it is told of it. */
  isCurrent(document: TextDocument): boolean {
    return document.getText() === this.content.text;
  }

  rangeOf(document: TextDocument, { start, end }: Span): Range {
    const { formStart } = this.content;
    return new Range(document.positionAt(formStart + start), document.positionAt(formStart + end));
  }

  async set(content: Content): Promise<void> {
    const uri = content.form ? URIS[content.form.name] : this.uri;
    const isNew = content.text !== this.content.text || uri !== this.uri;
    [this.content, this.uri] = [content, uri];
    if (isNew) this.changed.fire(uri);
    if (this.editor && this.editor.document.uri.path !== uri.path) await this.reveal();
  }

  /** Shows the tab of the present form, in place of the other's. */
  async reveal(): Promise<void> {
    const viewColumn = this.editor?.viewColumn ?? previewTabs()[0]?.group.viewColumn ?? ViewColumn.Beside;
    await window.showTextDocument(this.uri, { viewColumn, preserveFocus: true, preview: false });
    const others = previewTabs().filter(({ input }) => (input as TabInputText).uri.path !== this.uri.path);
    await window.tabGroups.close(others, true);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private partsIn(document: TextDocument): Part[] {
    return (this.isCurrent(document) && this.content.form?.parts) || [];
  }

  private hints(document: TextDocument): InlayHint[] {
    return this.partsIn(document).flatMap(({ slotName, shown, hover }) => {
      if (slotName === undefined) return [];
      const hint = new InlayHint(this.rangeOf(document, shown).start, `${slotName}:`);
      hint.paddingRight = true;
      hint.tooltip = hover && new MarkdownString(hover.markdown);
      return [hint];
    });
  }

  private hover(document: TextDocument, position: Position): Hover | undefined {
    const offset = document.offsetAt(position) - this.content.formStart;
    const hover = this.partsIn(document).findLast(({ hover }) => hover && holds(hover, offset))?.hover;
    return hover && { contents: [new MarkdownString(hover.markdown)], range: this.rangeOf(document, hover) };
  }
}

function previewTabs(): Tab[] {
  return window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(({ input }) => input instanceof TabInputText && isPreview(input));
}
