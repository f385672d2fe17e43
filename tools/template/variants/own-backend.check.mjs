import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { readConfig } from '../../../server/config.ts';
import { startServer } from '../../../server/server.ts';
import { test } from './made-app.mjs';

test.use({ flag: '--no-api' });

test('without the dev API, the generators work and the browser tests reach API_URL', async ({
  app,
  request,
}) => {
  app.run('npx ng generate auth --bearer');
  app.add('own-backend.spec.ts', 'e2e/trial-books.spec.ts');
  app.run('npm run typecheck');
  expect(app.run('git status --short')).not.toContain('server/');

  // The template's own server stands in for the team's.
  const config = readConfig({ PORT: '0', DB_FILE: ':memory:' });
  const backend = await startServer({ ...config, development: true });
  try {
    // Not app.run, which would keep this process from answering.
    const env = { ...process.env, API_URL: backend.url };
    const e2e = spawn('npm run e2e', { cwd: app.folder, env, shell: true, stdio: 'inherit' });
    expect(await once(e2e, 'exit')).toEqual([0, null]);
    const stored = await request.get(`${backend.url}/api/trial-books`);
    expect(await stored.json()).toEqual([{ id: '1', title: 'Emma' }]);
  } finally {
    backend.stop();
  }
});
