/* global document */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { expectAccessible } from '../../../e2e/support/accessible.ts';
import { test as base } from './made-app.mjs';

const test = base.extend({
  /** Builds the app and opens it on its own server, under its Content-Security-Policy. */
  open: async ({ app, page }, use) => {
    const load = (name) => import(pathToFileURL(join(app.folder, 'server', name)).href);
    let server;
    await use(async () => {
      app.run('npx ng build');
      const [{ readConfig }, { startServer }] = await Promise.all(
        ['config.ts', 'server.ts'].map(load),
      );
      server = await startServer(readConfig({ PORT: '0', DB_FILE: ':memory:' }));
      await page.goto(server.url);
    });
    await server?.stop();
  },
});

/** Each way to a light or a dark page: the device's theme, the picked one, and the result. */
async function inEachTheme(page, check) {
  for (const [colorScheme, picked, isDark] of [
    ['light', 'system', false],
    ['dark', 'system', true],
    ['dark', 'light', false],
    ['light', 'dark', true],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.getByLabel('Theme').selectOption(picked);
    await check(isDark);
  }
}

test('Angular Material has its fonts, and follows the theme', async ({ app, open, page }) => {
  app.run('npx ng add @angular/material --skip-confirmation --defaults');
  app.run('git restore src/index.html');
  app.run(app.sample('integrations', 'Angular Material', 'sh').trim());
  app.write('src/styles.css', app.sample('integrations', 'Angular Material', 'css'));
  app.add('material-page.ts', 'src/app/welcome-page.ts');
  await open();

  await inEachTheme(page, async (isDark) => {
    const text = isDark ? /^rgb\(2\d\d,/ : /^rgb\(\d\d,/;
    await expect(page.getByLabel('Title')).toHaveCSS('color', text);
  });
  await expect(page.getByLabel('Title')).toHaveCSS('height', '24px');
  await expect(page.locator('mat-icon')).toHaveCSS('font-family', /Material Symbols/);
  const loadedFonts = () =>
    [...document.fonts].filter(({ status }) => status === 'loaded').map(({ family }) => family);
  await expect
    .poll(() => page.evaluate(loadedFonts))
    .toEqual(expect.arrayContaining(['Roboto', expect.stringContaining('Material Symbols')]));
});

test('Tailwind’s utilities win, and follow the theme', async ({ app, open, page }) => {
  app.run('npx ng add tailwindcss --skip-confirmation');
  app.write('src/styles.css', app.sample('integrations', 'Tailwind', 'css'));
  app.replace('src/app/welcome-page.ts', '<h1>', '<h1 class="mt-4 dark:mt-8">');
  await open();

  const heading = page.getByRole('heading', { name: 'Welcome' });
  await inEachTheme(page, (isDark) =>
    expect(heading).toHaveCSS('margin-top', isDark ? '32px' : '16px'),
  );
  await expect(heading).toHaveCSS('font-size', '26px');
  await expectAccessible(page);
});
