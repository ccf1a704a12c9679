import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ensureDependencies } from './dependencies.js';
import { licenceNotices } from './notices.js';
import { root } from './paths.js';

const STALE_PART_LIFETIME_MS = 60 * 60 * 1000;

const shared = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20',
  minify: true,
  mainFields: ['module', 'main'],
  logLevel: 'warning',
  metafile: true,
  write: false,
};

// Split, so that each `import()` is a file that is read only when it is needed.
const server = {
  entryPoints: { specimen: 'server/src/cli/main.ts' },
  format: 'esm',
  splitting: true,
  chunkNames: 'parts/[name]-[hash]',
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
};

const client = {
  entryPoints: ['client/src/extension.ts'],
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  external: ['vscode'],
};

/** Builds into `outdir`, which stays usable throughout: other builds and running servers may share it. */
export async function bundle(outdir = path.join(root, 'dist')) {
  ensureDependencies();
  const { build } = await import('esbuild');
  const results = await Promise.all([server, client].map((options) => build({ ...shared, ...options, outdir })));
  const files = [
    ...results.flatMap((result) => result.outputFiles),
    {
      path: path.join(outdir, 'THIRD-PARTY-NOTICES.txt'),
      contents: licenceNotices(results.map((result) => result.metafile)),
    },
  ];

  // Parts go first, so that an entry point never names one that is not there yet.
  const partsFolder = path.join(outdir, 'parts');
  const parts = files.filter((file) => path.dirname(file.path) === partsFolder);
  fs.mkdirSync(partsFolder, { recursive: true });
  for (const file of new Set([...parts, ...files])) replaceFile(file.path, file.contents);

  // Earlier builds' parts stay a while for the processes that may yet load them; `npm pack` must leave them out.
  const current = files.map((file) => path.relative(outdir, file.path).replaceAll(path.sep, '/'));
  const ignoreRules = ['/*', '!/parts', '/parts/*', ...current.map((name) => `!/${name}`)];
  replaceFile(path.join(outdir, '.npmignore'), `${ignoreRules.join('\n')}\n`);
  removeStaleParts(partsFolder);
}

function replaceFile(file, contents) {
  const draft = `${file}.${randomUUID()}.tmp`;
  fs.writeFileSync(draft, contents, { mode: path.basename(file) === 'specimen.js' ? 0o755 : 0o644 });
  fs.renameSync(draft, file);
}

function removeStaleParts(folder) {
  for (const name of fs.readdirSync(folder)) {
    const file = path.join(folder, name);
    const written = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
    if (written < Date.now() - STALE_PART_LIFETIME_MS) fs.rmSync(file, { force: true });
  }
}
