import { expectAccessible } from './support/accessible';
import { expect, test } from './support/test';

test('the theme survives a reload, and other tabs follow it', async ({ page, context }) => {
  const tab = await context.newPage();
  await page.goto('/no-such-page');
  await tab.goto('/no-such-page');
  await expect(tab.getByRole('heading', { name: 'Page not found' })).toBeVisible();
  await page.evaluate(() => addEventListener('storage', () => (document.title = 'echo')));

  await page.getByLabel('Theme').selectOption('dark');
  await expect(tab.locator('html')).toHaveCSS('color-scheme', 'dark');
  await expect(page).not.toHaveTitle('echo');
  await tab.getByLabel('Theme').selectOption('light');
  await expect(page.getByLabel('Theme')).toHaveValue('light');

  await page.reload();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'light');
});

test('the shell is accessible in both themes', async ({ page }) => {
  await page.goto('/no-such-page');
  await expect(page.getByRole('heading', { name: 'Page not found' })).toBeVisible();
  await expectAccessible(page);
});

test('on a phone the navigation folds into a drawer, which works by keyboard', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await page.goto('/no-such-page');
  const menu = page.getByRole('button', { name: 'Menu', exact: true });
  await expect(menu).toBeVisible();
  await expect(page.getByLabel('Theme')).toBeHidden();

  await menu.press('Enter');
  await expect(page.getByLabel('Theme')).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Tab');
  await expect(page.getByRole('button', { name: 'Close menu' })).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('Theme')).toBeHidden();
  await expect(menu).toBeFocused();

  await menu.press('Enter');
  await page.getByLabel('Theme').press('Tab');
  await expect(page.getByLabel('Theme')).toBeHidden();
});
