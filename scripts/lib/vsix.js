import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { bundle } from './bundle.js';
import { readManifest, root } from './paths.js';

const SIZE_LIMIT = 1_500_000;

/** Builds the extension afresh in a folder of its own, so that nothing stale from `dist/` can get in, and packs it. */
export async function packExtension(packagePath) {
  const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'specimen-vsix-'));
  try {
    await stageExtension(stage);
    const { createVSIX } = await import('@vscode/vsce');
    await createVSIX({
      cwd: stage,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    });
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
  const { size } = fs.statSync(packagePath);
  if (size >= SIZE_LIMIT) throw new Error(`${packagePath} has ${size} bytes; it must stay under ${SIZE_LIMIT}.`);
}

/** Fills `stage` with exactly what the `.vsix` holds. */
export async function stageExtension(stage) {
  await bundle(path.join(stage, 'dist'));
  const { listFiles, PackageManager } = await import('@vscode/vsce');
  const files = await listFiles({ cwd: root, packageManager: PackageManager.None });
  for (const file of [...files.filter((name) => !name.startsWith('dist/')), '.vscodeignore']) {
    fs.cpSync(path.join(root, file), path.join(stage, file));
  }
  // The extension's page can show no relative file, and its reader has installed already.
  fs.cpSync(path.join(root, 'media/extension-page.md'), path.join(stage, 'README.md'));
  const manifest = readManifest();
  for (const key of ['bin', 'exports', 'types', 'files', 'scripts', 'devDependencies']) delete manifest[key];
  fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify(manifest, null, 2));
}
