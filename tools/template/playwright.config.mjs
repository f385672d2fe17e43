import config from '../../playwright.config.ts';

// For check.mjs, which names its new app in APP.
export default {
  ...config,
  projects: undefined,
  testDir: '.',
  testMatch: '*.e2e.mjs',
  // In order, as the tests share one database, and the first finds it empty.
  fullyParallel: false,
  workers: 1,
  webServer: {
    command: 'npm start -- --host 127.0.0.1 --port 0',
    cwd: process.env.APP,
    env: { API_URL: '', DB_FILE: ':memory:', FORCE_COLOR: '0' },
    // Playwright puts the match in process.env.APP_URL.
    wait: { stdout: /Local:\s+(?<app_url>http:\S+)/ },
    timeout: 300_000,
  },
};
