import { defineConfig } from 'vitest/config';
import { alias } from './scripts/alias.js';

export default defineConfig({
  resolve: { alias },
  test: {
    testTimeout: 30_000,
    projects: [
      { extends: true, test: { name: 'node', include: ['test/{core,server,cli,package}/**/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'forms',
          include: ['test/forms/**/*.test.{ts,tsx}'],
          environment: 'jsdom',
          setupFiles: ['test/support/setUpDom.ts'],
        },
      },
    ],
  },
});
