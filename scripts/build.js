import fs from 'node:fs';
import { build } from 'esbuild';

const shared = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  minify: true,
  mainFields: ['module', 'main'],
  logLevel: 'warning',
};

fs.rmSync('dist', { recursive: true, force: true });
await Promise.all([
  // Split, so that each `import()` is a file that is read only when it is needed.
  build({
    ...shared,
    entryPoints: { specimen: 'server/src/cli/main.ts' },
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    chunkNames: 'parts/[name]-[hash]',
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
    },
  }),
  build({
    ...shared,
    entryPoints: ['client/src/extension.ts'],
    outfile: 'dist/extension.cjs',
    format: 'cjs',
    external: ['vscode'],
  }),
]);
fs.chmodSync('dist/specimen.js', 0o755);
