import { Page } from '@playwright/test';
import { expectAccessible } from '../support/accessible';
import { expect, signIn, test } from './support/tally';

const total = (page: Page) => page.getByRole('region', { name: 'Running total' });
const bars = (page: Page) => page.getByRole('img', { name: 'Hours per day' }).locator('rect');

async function logHours(page: Page, id: string, hours: number) {
  const [{ day }] = await (await page.request.get('/api/hours?days=1')).json();
  const data = { id, projectId: 'p1', day, seconds: hours * 3600, note: '' };
  await page.request.post('/api/entries', { data, failOnStatusCode: true });
}

test('the start page’s chart fits the window and follows the period', async ({ page }) => {
  await signIn(page, 'member', '/');
  await expect(page).toHaveURL('/dashboard');
  await expect(bars(page)).toHaveCount(30);
  await page.getByRole('combobox', { name: 'Period' }).selectOption('Last 7 days');
  await expect(bars(page)).toHaveCount(7);
  await page.getByText('Show as a table').press('Enter');
  await expect(page.getByRole('row')).toHaveCount(8);
  await expectAccessible(page);

  await page.setViewportSize({ width: 360, height: 1200 });
  await expect(bars(page).last()).toBeInViewport({ ratio: 0.99 });
});

test('time logged elsewhere reaches the chart and the running total', async ({
  page,
  otherPage,
}) => {
  await signIn(page, 'member', '/dashboard');
  await signIn(otherPage, 'admin', '/team');
  const before = await bars(page).last().textContent();
  await logHours(otherPage, 'first', 2);
  await expect(total(page)).toContainText('2:00:00');
  await expect(bars(page).last()).toContainText(
    `: ${Number(/(\d+):\d\d$/.exec(before!)![1]) + 2}:`,
  );

  await page.getByRole('button', { name: 'Reset' }).click();
  await logHours(otherPage, 'second', 1);
  await expect(total(page)).toContainText('1:00:00');
});

test.describe('when the server restarts', () => {
  test.use({ allowFailedRequests: true });

  test('the total keeps its last good value and says so', async ({ page, api }) => {
    await signIn(page, 'member', '/dashboard');
    await expect(total(page)).toBeVisible();
    await logHours(page, 'first', 2);
    await expect(total(page)).toContainText('2:00:00');

    await api.kill();
    await api.start();
    await expect(total(page)).toContainText(/2:00:00.*last good value/);
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Reset' }).click();
    await logHours(page, 'second', 1);
    await expect(total(page)).toContainText('1:00:00');
  });
});
