import { playwright } from '@vitest/browser-playwright';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { alias } from './scripts/alias.js';
import { findBrowser, launchOptions } from './scripts/chromium.js';

const stories = (): TestProjectInlineConfiguration => ({
  extends: true,
  // A dependency that is found late would reload the page in the middle of a test.
  optimizeDeps: { entries: ['stories/*.stories.tsx', 'test/stories/*.tsx'], include: ['react/jsx-dev-runtime'] },
  test: {
    name: 'stories',
    include: ['test/stories/*.test.tsx'],
    testTimeout: 120_000,
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      viewport: { width: 1200, height: 800 },
      provider: playwright({ launchOptions: launchOptions() }),
      instances: [{ browser: 'chromium' }],
    },
  },
});

export default defineConfig({
  resolve: { alias },
  test: {
    testTimeout: 30_000,
    // Storybook's simulated events set the first off whenever Ant Design moves the focus. The second is a finding of `review`.
    onConsoleLog: (log) => !/not configured to support act|^rjsf-constraints: #/.test(log),
    projects: [
      {
        extends: true,
        test: { name: 'node', include: ['test/{core,laws,branches,server,cli,package,manual}/**/*.test.ts{,x}'] },
      },
      {
        extends: true,
        test: {
          name: 'forms',
          include: ['test/forms/**/*.test.{ts,tsx}'],
          environment: 'jsdom',
          setupFiles: ['test/support/setUpDom.ts'],
        },
      },
      // Without a browser the other tests still run, and `scripts/test.js` then fails.
      ...(findBrowser() ? [stories()] : []),
    ],
  },
});
