import { expect } from '@playwright/test';
import { test } from './made-app.mjs';

test('with zone.js, the app becomes stable and its views update', async ({ app, serve, page }) => {
  app.editJson('angular.json', ({ projects: { app } }) => {
    app.architect.build.options.polyfills = ['zone.js'];
  });
  const config = 'src/app/app.config.ts';
  app.replace(config, 'ApplicationConfig,', 'ApplicationConfig, provideZoneChangeDetection,');
  app.replace(config, 'providers: [', 'providers: [provideZoneChangeDetection(),');
  app.replace('src/app/app.ts', '@Component({', '@Component({ changeDetection: Strategy.Eager,');
  app.replace('src/app/app.ts', 'import { ', 'import { ChangeDetectionStrategy as Strategy, ');
  app.add('zone-page.ts', 'src/app/welcome-page.ts');
  app.run('npx ng build --configuration development');

  // Each request waits for the test, so that nothing else can have refreshed the view.
  const waiting = new Map();
  const url = serve((request, response) => {
    if (request.url.startsWith('/api/')) waiting.set(request.url, response);
    else app.sendFile(request, response);
  });
  async function requestFor(path) {
    await expect.poll(() => waiting.get(path)?.writableEnded).toBe(false);
    return waiting.get(path);
  }
  const text = page.locator('app-welcome-page');

  await page.goto(url);
  const events = await requestFor('/api/events');
  events.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
  (await requestFor('/api/title')).end('"Emma"');
  await expect(text).toContainText('Title: Emma.');
  (await requestFor('/api/count')).end('1');
  await expect(text).toContainText('Count: 1.');
  await expect(page.locator('body')).toHaveAttribute('data-stable-with', 'Emma 1');

  const poll = await requestFor('/api/count');
  events.write('data: "Sold"\n\n');
  await expect(text).toContainText('News: Sold.');
  poll.end('2');
  await expect(text).toContainText('Count: 2.');
});
