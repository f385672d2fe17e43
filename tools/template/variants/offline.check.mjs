/* global fetch */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect } from '@playwright/test';
import { expectAccessible } from '../../../e2e/support/accessible.ts';
import { type } from '../../../e2e/support/keyboard.ts';
import { button, field, row, titles } from '../generated-page.mjs';
import { test } from './made-app.mjs';

const SERVER = `
  import { readConfig } from './server/config.ts';
  import { startServer } from './server/server.ts';
  console.log((await startServer({ ...readConfig(process.env), development: true })).url);`;

/** The built app and the dev API, in a process that can be killed. */
async function startApi({ folder }, port = '0') {
  const env = { ...process.env, PORT: port, DB_FILE: join(folder, 'offline.sqlite') };
  const options = { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] };
  const child = spawn(process.execPath, ['--input-type=module', '-e', SERVER], options);
  const closed = once(child, 'close');
  const [url] = await once(createInterface(child.stdout), 'line');
  return { url, kill: () => (child.kill('SIGKILL'), closed) };
}

async function save(page, opener, fill) {
  await button(page, opener).click();
  await fill();
  await page.keyboard.press('Enter');
  await expect(page.locator('dialog')).toHaveCount(0);
}
const addTrip = (page, title) => save(page, 'New trip', () => type(field(page, 'Title'), title));
const goTo = (page, name) => page.getByRole('link', { name, exact: true }).click();
const notice = (page) => page.locator('app-outbox-banner');

test('a generated feature works offline, under the manual’s service worker', async ({
  app,
  context,
}) => {
  app.run('npx ng generate feature trips --offline --fields title:string');
  app.run('npx ng generate feature stops --offline --fields "name:string,trip_id:ref(trips)"');
  app.run('npx ng generate service-worker');
  app.replace('ngsw-config.json', 'favicon.ico', 'favicon.svg');
  app.write('src/app/core/bypass-worker.ts', app.sample('offline', 'Opening the app', 'ts'));
  app.replace('src/app/app.config.ts', /^/, "import { bypassWorker } from './core/bypass-worker';");
  app.replace('src/app/app.config.ts', 'withInterceptors([', '$&bypassWorker');
  app.run('npx ng build');

  let api = await startApi(app);
  const { url } = api;
  const stored = async (what) => (await fetch(`${url}/api/${what}`)).json();
  const open = async (path) => {
    const page = await context.newPage();
    await page.goto(url + path);
    return page;
  };

  try {
    const first = await open('/stops');
    await expect(first.getByText('No stops yet')).toBeVisible();
    await goTo(first, 'Trips');
    for (const title of ['Oslo', 'Bern']) await addTrip(first, title);
    await expect.poll(() => stored('trips')).toHaveLength(2);
    await first.evaluate('navigator.serviceWorker.ready');
    await expect
      .poll(() => first.evaluate("fetch('/ngsw/state').then((answer) => answer.text())"))
      .toMatch(/Latest manifest hash: [\da-f]{40}/);

    await api.kill();
    await context.setOffline(true);
    await addTrip(first, 'Rome');
    await save(first, 'Edit Rome', () => type(field(first, 'Title'), 'Roma'));
    await button(first, 'Delete Bern').click();
    await button(first, 'Delete').click();
    await goTo(first, 'Stops');
    await save(first, 'New stop', async () => {
      await field(first, 'Trip').selectOption({ label: 'Roma' });
      await type(field(first, 'Name'), 'Forum');
    });
    await expect(notice(first)).toContainText('You are offline. 4 changes are waiting');
    await first.close();

    // Neither has the stops open, and the network is back before the API is.
    const tabs = [await open('/trips'), await open('/trips')];
    for (const tab of tabs) {
      await expect(titles(tab)).toHaveText(['Oslo', 'Roma Not saved yet']);
      await expect(notice(tab)).toContainText('4 changes are waiting');
    }
    await context.setOffline(false);
    await button(tabs[1], 'Review').click();
    await expect(tabs[1].getByRole('dialog')).toContainText('The server did not answer.');
    await expect(tabs[1].getByRole('listitem').last()).toContainText(/Trip id\s*Rome/);
    await expect(tabs[1].locator('.brand img')).not.toHaveJSProperty('naturalWidth', 0);
    await expectAccessible(tabs[1]);

    // The first write arrives, and its answer is lost.
    let lost = 0;
    const loseAnswer = async (route) => (await route.fetch(), route.abort());
    await context.route('**/api/trips', (route) =>
      route.request().method() === 'POST' && !lost++ ? loseAnswer(route) : route.fallback(),
    );
    api = await startApi(app, new URL(url).port);
    await button(tabs[1], 'Send now').click();
    await expect(tabs[1].getByText('Nothing is waiting.')).toBeVisible({ timeout: 60_000 });
    await button(tabs[1], 'Close').click();

    const trips = await stored('trips');
    expect(lost).toBeGreaterThan(1);
    expect(trips.map(({ title }) => title)).toEqual(['Oslo', 'Roma']);
    expect(await stored('stops')).toMatchObject([{ name: 'Forum', trip_id: trips[1].id }]);
    for (const tab of tabs) await expect(titles(tab)).toHaveText(['Oslo', 'Roma']);
    await goTo(tabs[0], 'Stops');
    await expect(row(tabs[0], 'Forum')).toContainText('Roma');
  } finally {
    await api.kill();
  }
});
