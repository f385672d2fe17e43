// Builds the pages in app/, measures them in a real browser, and prints Markdown.
// `npm run bench:pages -- table` runs one job.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BrowserContext, chromium } from '@playwright/test';
import { findBrowser } from '../../tools/browser.mjs';
import { print } from '../report.ts';
import { timeOutbox, timeRestoring } from './offline.ts';
import { timePaints } from './paint.ts';
import { servePages } from './server.ts';
import { compareTables } from './table.ts';

const JOBS: Record<string, (context: BrowserContext) => Promise<string>> = {
  table: compareTables,
  outbox: timeOutbox,
  restore: timeRestoring,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(JOBS);
const unknown = chosen.find((name) => !Object.hasOwn(JOBS, name));
if (unknown) {
  console.error(`There is no job "${unknown}". Choose from: ${Object.keys(JOBS).join(', ')}.`);
  process.exit(1);
}

const root = join(import.meta.dirname, '..', '..');
const ng = join(root, 'node_modules', '@angular', 'cli', 'bin', 'ng.js');
execFileSync(process.execPath, [ng, 'build'], {
  cwd: import.meta.dirname,
  stdio: ['ignore', 'ignore', 'inherit'],
});

const server = await servePages(join(root, 'out-tsc', 'bench', 'pages', 'browser'));
// A profile on disk: in a private window, IndexedDB would live in memory.
const profile = mkdtempSync(join(tmpdir(), 'bench-'));
const { path, sandbox, args } = await findBrowser();
const context = await chromium.launchPersistentContext(profile, {
  executablePath: path,
  chromiumSandbox: sandbox,
  args,
  baseURL: server.url,
});
try {
  context.on('weberror', (failure) => {
    console.error(failure.error());
    process.exitCode = 1;
  });
  await timePaints(context);
  await print(`Measured in Chromium ${context.browser()?.version()}.`);
  for (const name of chosen) await print(await JOBS[name](context));
} finally {
  await context.close();
  server.close();
  rmSync(profile, { recursive: true });
}
