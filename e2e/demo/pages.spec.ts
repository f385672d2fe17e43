import { Page } from '@playwright/test';
import { expectAccessible } from '../support/accessible';
import { withDevServer } from './support/dev-server';
import { expect, signIn, test } from './support/tally';

/** The navigation gives the rest, so a new page of Tally's is checked without being named here. */
const UNLINKED = ['/projects/new', '/projects/p1', '/no-such-page'];

/** Opens each route by its address, and checks it once it has loaded. */
async function visitAll(page: Page, role: 'admin' | 'member', check?: () => Promise<void>) {
  const visit = (path: string) =>
    test.step(path, async () => {
      await page.goto(path);
      await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
      await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
      await expect(page).toHaveURL(path);
      await expect(page.getByRole('alert')).toHaveCount(0);
      await expect(page.getByRole('region', { name: 'Messages' })).toBeEmpty();
      await check?.();
    });

  await visit('/sign-in');
  await signIn(page, role, '/');
  // Tally's alone: a generated feature's collection does not exist on the production server.
  const links = page.locator('nav[aria-label=Main] a.guarded');
  await expect(links.first()).toHaveAttribute('aria-current', 'page');
  const linked = await links.evaluateAll((all) => all.map((link) => link.getAttribute('href')!));
  for (const path of [...linked, ...UNLINKED]) await visit(path);
}

test.describe.configure({ timeout: 300_000 });

test('every page is accessible, light and dark, and logs no error', async ({ page }) => {
  await visitAll(page, 'admin', () => expectAccessible(page));
});

test('every page fits a member’s phone, and is accessible there', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await visitAll(page, 'member', async () => {
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await expectAccessible(page);
  });
});

const development = test.extend({ baseURL: ({ api }, use) => withDevServer(api.url, use) });

development('no page logs an error or a warning under ng serve', async ({ page }) => {
  const warnings: string[] = [];
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
  await visitAll(page, 'admin');

  expect(await page.evaluate('!!ngDevMode')).toBe(true);
  expect(warnings).toEqual([]);
});
