import { tmpdir } from 'node:os';
import { join } from 'node:path';
import config from '../../../playwright.config.ts';

// Each check changes a new app as its owner might, and builds it.
export default {
  ...config,
  projects: undefined,
  testDir: '.',
  testMatch: '*.check.mjs',
  // Apart from test-results, which other browser tests empty while these run.
  outputDir: join(tmpdir(), 'variant-results'),
  workers: 1,
  timeout: 600_000,
};
