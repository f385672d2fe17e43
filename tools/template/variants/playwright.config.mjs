import config from '../../../playwright.config.ts';

// Each check changes a new app as its owner might, and builds it.
export default {
  ...config,
  projects: undefined,
  testDir: '.',
  testMatch: '*.check.mjs',
  workers: 1,
  timeout: 600_000,
};
