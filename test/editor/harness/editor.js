import assert from 'node:assert/strict';
import path from 'node:path';
import { eventually } from './eventually.js';
import { writeFiles } from './workspace.js';

/** VS Code from inside its extension host. `vscode` is the whole API. */
export class Editor {
  constructor(vscode) {
    this.vscode = vscode;
    this.folder = vscode.workspace.workspaceFolders[0].uri.fsPath;
    this.extension = vscode.extensions.getExtension('specimen.specimen');
  }

  uri(file) {
    return this.vscode.Uri.file(path.join(this.folder, file));
  }

  /** Writes a file behind the editor's back. */
  write(file, content) {
    writeFiles(this.folder, { [file]: content });
  }

  async open(file) {
    return (await this.vscode.window.showTextDocument(this.uri(file), { preview: false })).document;
  }

  command(id, ...args) {
    return this.vscode.commands.executeCommand(id, ...args);
  }

  /** The language client, once the extension has started its server by itself. */
  async client() {
    const server = await this.server();
    return eventually(async () => (await server.ifRunning()) ?? assert.fail('The server did not start.'));
  }

  /** The extension's handle on its server, once it has activated by itself. */
  async server() {
    await eventually(() => assert.ok(this.extension.isActive, 'The extension did not activate.'));
    return this.extension.exports;
  }

  /** The range of the first `text` in `document`. */
  rangeOf(document, text) {
    const start = document.getText().indexOf(text);
    assert.notEqual(start, -1, `${document.uri} does not contain ${text}`);
    return new this.vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
  }

  /** Edits without saving. */
  async replace(document, text, replacement) {
    const edit = new this.vscode.WorkspaceEdit();
    edit.replace(document.uri, this.rangeOf(document, text), replacement);
    assert.ok(await this.vscode.workspace.applyEdit(edit));
  }

  /** Specimen's diagnostics for a document, or for anything with a `uri`, in the order of the text. */
  diagnostics({ uri }) {
    return this.vscode.languages
      .getDiagnostics(uri)
      .filter(({ source }) => source?.toLowerCase() === 'specimen')
      .map((diagnostic) => ({ ...diagnostic, code: diagnostic.code?.value ?? diagnostic.code }))
      .sort((a, b) => a.range.start.compareTo(b.range.start));
  }

  /** Waits until the errors and warnings of `document` have exactly these codes, and returns them. */
  expectCodes(document, codes) {
    return eventually(() => {
      const found = this.diagnostics(document).filter((d) => d.severity <= this.vscode.DiagnosticSeverity.Warning);
      assert.deepEqual(
        found.map(({ code }) => code),
        codes,
      );
      return found;
    });
  }

  /** Closes every tab, discarding unsaved edits. */
  async closeAll() {
    for (const document of this.vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await this.vscode.window.showTextDocument(document);
      await this.command('workbench.action.revertAndCloseActiveEditor');
    }
    await this.command('workbench.action.closeAllEditors');
  }
}
