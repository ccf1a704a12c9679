import fs from 'node:fs';
import path from 'node:path';
import { blocksOnly } from './blocks-only.js';
import { precompiled } from './bytecode.js';
import { ensureDependencies } from './dependencies.js';
import { licenceNotices } from './notices.js';
import { root } from './paths.js';
import { standaloneValidators } from './standalone-validators.js';

/** Large libraries that most runs never need. Each is a file of its own, read when the code that imports it first runs. */
const PARTS = {
  protocol: ['vscode-languageserver/node', 'vscode-languageserver'],
  secrets: ['@secretlint/secretlint-rule-preset-recommend'],
  toml: ['toml-eslint-parser'],
  randexp: ['randexp'],
  ed25519: ['@noble/curves/ed25519.js'],
};

// CommonJS, because Node's ES module loader costs more than a small project's whole check.
const shared = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  target: 'node20',
  supported: { 'dynamic-import': false },
  minify: true,
  mainFields: ['module', 'main'],
  logLevel: 'warning',
  metafile: true,
  write: false,
};

const leaveOutParts = {
  name: 'leave-out-parts',
  setup(build) {
    build.onResolve({ filter: /^[^.]/ }, ({ path: specifier }) => {
      const part = Object.keys(PARTS).find((name) => PARTS[name].includes(specifier));
      return part ? { path: `./parts/${part}.cjs`, external: true } : undefined;
    });
  },
};

const BUNDLES = [
  {
    entryPoints: {
      specimen: 'server/src/cli/launch.ts',
      main: 'server/src/cli/main.ts',
      library: 'server/src/node/library.ts',
    },
    // Its entry also builds the formatter's tables, at every start.
    alias: { 'jsonc-parser': './node_modules/jsonc-parser/lib/esm/impl/scanner.js' },
    plugins: [leaveOutParts, blocksOnly, standaloneValidators],
  },
  { entryPoints: Object.fromEntries(Object.entries(PARTS).map(([name, [entry]]) => [`parts/${name}`, entry])) },
  { entryPoints: ['client/src/extension.ts'], external: ['vscode'] },
];

/** Builds into `outdir`, a file at a time, so that a server which is running from it is not disturbed. */
export async function bundle(outdir = path.join(root, 'dist')) {
  ensureDependencies();
  const { build } = await import('esbuild');
  const results = await Promise.all(BUNDLES.map((options) => build({ ...shared, ...options, outdir })));
  const notices = licenceNotices(results.map((result) => result.metafile));
  const filesFor = ({ path: file, contents, text }) =>
    path.basename(file) === 'main.cjs'
      ? precompiled(text).map(([name, made]) => [path.join(outdir, name), made])
      : [[file, contents]];
  const files = new Map([
    ...results.flatMap((result) => result.outputFiles).flatMap(filesFor),
    [path.join(outdir, 'THIRD-PARTY-NOTICES.txt'), notices],
    [path.join(outdir, 'library.d.cts'), fs.readFileSync(path.join(root, 'server/src/node/library-types.ts'))],
  ]);
  fs.mkdirSync(path.join(outdir, 'parts'), { recursive: true });
  for (const [file, contents] of files) {
    const draft = `${file}.${process.pid}.tmp`;
    fs.writeFileSync(draft, contents, { mode: path.basename(file) === 'specimen.cjs' ? 0o755 : 0o644 });
    fs.renameSync(draft, file);
  }
  for (const name of fs.readdirSync(outdir, { recursive: true })) {
    const file = path.join(outdir, name);
    if (!files.has(file) && name !== 'parts' && !name.endsWith('.tmp'))
      fs.rmSync(file, { force: true, recursive: true });
  }
}
