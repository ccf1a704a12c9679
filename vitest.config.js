import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    isolate: false,
    maxWorkers: '100%',
    setupFiles: 'test/support/setup.ts',
    testTimeout: 120_000,
  },
});
