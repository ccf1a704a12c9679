import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually } from './eventually.js';
import { writeFiles } from './workspace.js';

/** VS Code in a browser, worked by keyboard and mouse. `page` is Playwright's. */
export class Workbench {
  constructor(page, folder) {
    this.page = page;
    this.folder = folder;
    this.editor = page.locator('.editor-group-container.active .editor-instance');
    this.statusItem = page.locator('.statusbar-item[id="specimen.specimen.status"]');
  }

  squiggles(severity = 'error') {
    return this.editor.locator(`.squiggly-${severity}`);
  }

  /** Waits until `locator` is visible, and its text matches. */
  expectText(locator, pattern) {
    return eventually(async () => {
      const texts = await locator.filter({ visible: true }).allInnerTexts();
      assert.match(texts.join('\n').replaceAll('\u00a0', ' '), pattern);
    });
  }

  /** Writes a file behind the editor's back. */
  write(file, content) {
    writeFiles(this.folder, { [file]: content });
  }

  /** Waits until VS Code sees changes on disk, which begins some seconds after the window opens. */
  async watching() {
    let probes = 0;
    await eventually(() => {
      this.write(`probe-${probes++}.txt`, '');
      return this.page.locator('.explorer-item', { hasText: 'probe-' }).first().waitFor({ timeout: 3000 });
    });
  }

  read(file) {
    return fs.readFileSync(path.join(this.folder, file), 'utf8');
  }

  /** Saves the active file, and waits until what is on disk matches. */
  async expectSaved(file, pattern) {
    await this.press('ControlOrMeta+S');
    await eventually(() => assert.match(this.read(file), pattern));
  }

  /** Keeps a picture of the window, if `SPECIMEN_PICTURES` names a folder for it. */
  async picture(name) {
    const folder = process.env.SPECIMEN_PICTURES;
    if (folder) await this.page.screenshot({ path: path.join(folder, `${name}.png`) });
  }

  /** Waits for a list whose selected item matches. */
  expectSuggestion(pattern) {
    return this.expectText(this.editor.locator('.suggest-widget.visible .monaco-list-row.focused'), pattern);
  }

  /** Moves to the quick fix of that title, and presses `key` on it. */
  async quickFix(title, key = 'Enter') {
    const list = await this.showQuickFixes();
    await this.expectText(list, title);
    await eventually(async () => {
      const focused = await list.locator('.monaco-list-row.focused').innerText();
      if (!title.test(focused)) await this.press('ArrowDown');
      assert.match(focused, title);
    });
    await this.picture(`fix ${title.source.replace(/\W+/g, ' ').trim()}`);
    await this.press(key);
  }

  press(keys) {
    return this.page.keyboard.press(keys);
  }

  /** A tab in the text is the Tab key. */
  async type(text) {
    for (const keys of text.split(/(\t)/))
      await (keys === '\t' ? this.press('Tab') : this.page.keyboard.type(keys, { delay: 30 }));
  }

  /** Runs a command by its title in the command palette. */
  async command(title) {
    const row = this.page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first();
    // A palette that opens before the extensions are read never lists their commands.
    await eventually(async () => {
      if (await this.page.locator('.quick-input-widget').isVisible()) await this.press('Escape');
      await this.#quickInput(`>${title}`);
      await row.waitFor({ timeout: 3000 });
    });
    await row.click();
  }

  /** Opens a file of the workspace. By its whole path, as there may be no file search. */
  async open(file) {
    await this.#quickInput(path.join(this.folder, file));
    await this.page
      .locator('.quick-input-list .monaco-list-row', { hasText: path.basename(file) })
      .first()
      .click();
    // The tab is active before its editor can take keys.
    await this.editor
      .locator(`.monaco-editor.focused[data-uri$="/${encodeURIComponent(path.basename(file))}"]`)
      .waitFor();
  }

  /** Puts the cursor `offset` characters into the first `text` of the active file, as that is on disk. */
  async goTo(text, offset = 0) {
    const uri = await this.editor.locator('.monaco-editor[data-uri]').first().getAttribute('data-uri');
    const content = fs.readFileSync(decodeURIComponent(new URL(uri).pathname), 'utf8');
    assert.ok(content.includes(text), `${uri} does not contain ${text}`);
    const lines = content.slice(0, content.indexOf(text) + offset).split('\n');
    await this.#quickInput(`:${lines.length}:${lines.at(-1).length + 1}`);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: `line ${lines.length}` }).waitFor();
    await this.press('Enter');
    await this.editor.locator('.monaco-editor.focused').first().waitFor();
  }

  /** The visible editor line that holds `text`. */
  line(text) {
    return this.editor.locator('.view-line', { hasText: text }).first();
  }

  /**
   * A lens that can be clicked. For half a second after a file is shown again, or any extension registers a lens provider,
   * VS Code draws its lenses from a cache that has no commands: as text that looks the same, and ignores a click.
   */
  lens(title) {
    return this.editor.locator('.codelens-decoration').getByRole('button', { name: title }).first();
  }

  async showHover() {
    await this.press('ControlOrMeta+K');
    await this.press('ControlOrMeta+I');
    return this.#shown(this.editor.locator('.monaco-resizable-hover'));
  }

  /** Asks until the list opens, because VS Code drops the request whenever the file's problems are refreshed. */
  showQuickFixes() {
    const list = this.page.locator('.action-widget');
    return eventually(async () => {
      await this.press('ControlOrMeta+.');
      await list.waitFor({ timeout: 8000 });
      return list;
    });
  }

  suggestions() {
    return this.#shown(this.editor.locator('.suggest-widget.visible'));
  }

  /** The content of the open webview, such as a preview. */
  webview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  async #shown(locator) {
    await locator.waitFor();
    return locator;
  }

  async #quickInput(text) {
    // An editor that is still opening takes the focus back, which closes the input.
    await eventually(async () => {
      await this.press('F1');
      await this.page.locator('.quick-input-widget input[type=text]').fill(text, { timeout: 5000 });
    });
  }
}
