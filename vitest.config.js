import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [
    {
      // The bundler defers a source file that is required, and Vite can only import one.
      name: 'required-sources',
      transform(code) {
        const [call, path] = /\brequire\(("\.\/[\w-]+")\)/.exec(code) ?? [];
        return call && `${code.replace(call, 'required')}\nimport * as required from ${path};`;
      },
    },
  ],
  test: {
    include: ['test/**/*.test.ts'],
    isolate: false,
    maxWorkers: '100%',
    setupFiles: 'test/support/setup.ts',
    testTimeout: 120_000,
  },
});
