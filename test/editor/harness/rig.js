import path from 'node:path';
import { root } from '../../../scripts/lib/paths.js';
import { run } from '../../../scripts/lib/run.js';
import { stageExtension } from '../../../scripts/lib/vsix.js';
import { launchChromium } from './chromium.js';
import { installExtension, startCodeServer } from './code-server.js';
import { Workbench } from './workbench.js';
import { createWorkspace, removeFolder, temporaryFolder } from './workspace.js';

/** What the cases of one run share, each part made on first use. Runs share nothing, so they can overlap. */
export class Rig {
  folder = temporaryFolder();
  #browser;
  #staged;
  #installed;

  constructor() {
    process.on('exit', () => removeFolder(this.folder));
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));
  }

  /** A folder with the contents of the `.vsix`, to load as the extension under development. */
  stagedExtension() {
    const stage = path.join(this.folder, 'extension');
    return (this.#staged ??= stageExtension(stage).then(() => stage));
  }

  /** An extensions folder into which a freshly packed `.vsix` has been installed. */
  installedExtensions() {
    if (!this.#installed) {
      const vsix = path.join(this.folder, 'specimen.vsix');
      const extensions = path.join(this.folder, 'extensions');
      run(process.execPath, [path.join(root, 'scripts/package.js'), vsix]);
      installExtension(createWorkspace(this.folder, { from: null }), extensions, vsix);
      this.#installed = extensions;
    }
    return this.#installed;
  }

  /** Calls `use` with a browser page that shows `workspace` in a code-server of its own. */
  async withPage(workspace, { extensions, payload, trusted, env, display }, use) {
    const browser = await (this.#browser ??= launchChromium());
    const server = await startCodeServer(workspace, extensions, { trusted, env });
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...display });
    try {
      page.setDefaultTimeout(45_000);
      await page.goto(server.url(payload));
      return await use(page);
    } finally {
      await page.close();
      await server.stop();
    }
  }

  /** Calls `use` with the editor as a user has it: the `.vsix` installed, and the file `description.open` open. */
  async withWorkbench(description, use) {
    const { open = 'docs/observations.md', trusted, display, installed = true } = description;
    const workspace = createWorkspace(this.folder, description);
    const payload = { openFile: path.join(workspace.folder, open) };
    const extensions = installed ? this.installedExtensions() : path.join(workspace.home, 'extensions');
    return this.withPage(workspace, { extensions, payload, trusted, display }, async (page) => {
      await page.locator('.editor-instance .view-line').first().waitFor();
      return use(new Workbench(page, workspace.folder));
    });
  }

  async close() {
    await this.#browser?.then(
      (browser) => browser.close(),
      () => {},
    );
  }
}
