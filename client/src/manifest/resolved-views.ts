import {
  Disposable,
  EventEmitter,
  TabInputText,
  Uri,
  window,
  workspace,
  type TextDocumentContentProvider,
} from 'vscode';

const SCHEME = 'specimen-resolved';
const LONGEST_TITLE = 60;

/** Read-only tabs whose text is held only while they are open. VS Code would back an untitled file up to disk. */
export class ResolvedViews implements TextDocumentContentProvider, Disposable {
  private readonly texts = new Map<string, string>();
  private shown = 0;
  private readonly changed = new EventEmitter<Uri>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions = Disposable.from(
    this.changed,
    workspace.registerTextDocumentContentProvider(SCHEME, this),
    window.tabGroups.onDidChangeTabs(({ closed }) => {
      for (const { input } of closed) if (input instanceof TabInputText) this.forgetUnlessOpen(input.uri);
    }),
  );

  async show(id: string, text: string): Promise<void> {
    const title = id.slice(-LONGEST_TITLE).replace(/[^\w.-]/g, '-');
    const uri = Uri.from({ scheme: SCHEME, path: `/${title}.jsonld`, query: String(++this.shown) });
    this.texts.set(uri.toString(), text);
    await window.showTextDocument(uri, { preview: false });
  }

  provideTextDocumentContent(uri: Uri): string {
    return this.texts.get(uri.toString()) ?? '"No copy was kept. Resolve the manifest again to see it."\n';
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.texts.clear();
  }

  private forgetUnlessOpen(uri: Uri): void {
    const key = uri.toString();
    const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
    if (tabs.some(({ input }) => input instanceof TabInputText && input.uri.toString() === key)) return;
    // VS Code keeps a closed document for a while, so that is told to drop the text too.
    if (this.texts.delete(key)) this.changed.fire(uri);
  }
}
