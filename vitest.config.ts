import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{engine,drawing,app,cli}/**/*.test.{ts,tsx}'],
    setupFiles: ['engine/test/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
