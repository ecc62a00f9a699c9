import { defineConfig } from '@playwright/test';
import { launchOptions, VIEWPORT } from './e2e/support/browser.js';

// Without DELTABOARD_URL, the built app is served on a free port, and the address it prints becomes that setting.
const builtApp = {
  command: 'node dist/cli.js --port 0',
  wait: { stdout: /(?<deltaboard_url>http:\/\/127\.0\.0\.1:\d+\/)/ },
};

export default defineConfig({
  testDir: 'e2e',
  outputDir: process.env.DELTABOARD_RESULTS ?? 'test-results/browser',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  webServer: process.env.DELTABOARD_URL ? undefined : builtApp,
  use: {
    baseURL: process.env.DELTABOARD_URL,
    viewport: VIEWPORT,
    serviceWorkers: 'block',
    launchOptions: await launchOptions(),
    screenshot: 'only-on-failure',
  },
});
