import { defineConfig } from '@playwright/test';
import { findBrowser } from './tools/browser.mjs';

const { path, sandbox, args } = await findBrowser();

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  workers: 2,
  forbidOnly: !!process.env['CI'],
  reporter: 'list',
  timeout: 60_000,
  expect: { timeout: 15_000 },
  projects: [
    { name: 'app', testIgnore: '**/e2e/kit/**' },
    { name: 'kit', testDir: 'e2e/kit' },
  ],
  use: {
    launchOptions: { executablePath: path, chromiumSandbox: sandbox, args },
    screenshot: 'only-on-failure',
  },
});
