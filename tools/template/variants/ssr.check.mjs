/* global document, MutationObserver, window */
import { spawn } from 'node:child_process';
import { request as forward } from 'node:http';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test as base } from './made-app.mjs';

const test = base.extend({
  /** The rendering server and an API, behind one address. */
  site: async ({ app, serve }, use) => {
    // The CLI asks for its own patch release of the package, which a registry may not have yet.
    const anyPatch = { npm_config_legacy_peer_deps: 'true' };
    app.run('npx ng add @angular/ssr --skip-confirmation --skip-install', anyPatch);
    app.run('npm install @angular/ssr@22', anyPatch);

    // The steps of docs/integrations.md.
    const config = 'src/app/app.config.ts';
    app.replace(config, '{ provideClientHydration', '$&, withHttpTransferCacheOptions');
    app.replace(
      config,
      'provideClientHydration()',
      'provideClientHydration(withHttpTransferCacheOptions({ includeNonCacheableRequests: true }))',
    );
    app.replace('src/app/app.routes.server.ts', 'RenderMode.Prerender', 'RenderMode.Server');
    app.editJson('angular.json', ({ projects: { app } }) => {
      app.architect.build.options.security.allowedHosts = ['127.0.0.1'];
    });
    app.add('ssr-page.ts', 'src/app/welcome-page.ts');
    // Only a development build reports a page that hydrates differently.
    app.run('npx ng build --configuration development');

    const script = join(app.folder, 'dist/app/server/server.mjs');
    const socketPath = join(app.folder, 'dist', 'socket');
    const server = spawn(process.execPath, [script], { env: { PORT: socketPath } });
    const site = { requests: [], errors: '' };
    server.stderr.on('data', (text) => (site.errors += text));
    await new Promise((resolve) => server.on('exit', resolve).stdout.once('data', resolve));

    site.url = serve(({ url, headers }, response) => {
      if (url.startsWith('/api/')) return answer(site, url, response);
      forward({ socketPath, path: url, headers }, (page) =>
        page.pipe(response.writeHead(page.statusCode, page.headers)),
      )
        .on('error', () => response.destroy())
        .end();
    });
    await use(site);
    server.kill();
  },
});

function answer(site, url, response) {
  site.requests.push(url);
  if (url === '/api/events') {
    response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write('data: "Sold"\n\n');
  } else {
    response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
    const rows = [{ id: '1', title: 'Emma' }];
    response.end(JSON.stringify(url.includes('limit') ? { rows, total: 1, next: null } : rows));
  }
}

test('after ng add @angular/ssr, pages come with their data', async ({ site, page, request }) => {
  await test.step('the server waits for any query, and leaves feeds idle', async () => {
    const html = await (await request.get(site.url, { timeout: 30_000 })).text();
    expect.soft(/<p>Word.*?<\/p>/.exec(html)?.[0]).toBe('<p>Word: patience. News: .</p>');
    expect.soft([site.requests, site.errors]).toEqual([[], '']);
  });

  await test.step('the browser goes on from the server’s answer', async () => {
    await page.addInitScript(() => {
      window.shown = new Set();
      const note = () => window.shown.add(document.querySelector('main')?.textContent ?? '');
      const changes = { subtree: true, childList: true, characterData: true };
      new MutationObserver(note).observe(document, changes);
    });
    const hydrated = page.waitForEvent('console', (line) => /Angular hydrated/.test(line.text()));
    await page.goto(`${site.url}/trial-books`);
    await hydrated;

    const shown = await page.evaluate(() => [...window.shown]);
    expect(shown.at(-1)).toContain('Emma');
    expect(shown.filter((text) => /Loading/.test(text))).toEqual([]);
    expect(site.requests).toEqual([expect.stringContaining('/api/trial-books')]);
  });

  await test.step('and there the feed connects', async () => {
    await page.goto(site.url);
    await expect(page.locator('app-welcome-page')).toHaveText('Word: patience. News: Sold.');
  });
});
