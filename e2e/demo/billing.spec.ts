import { Page } from '@playwright/test';
import { expectAccessible } from '../support/accessible';
import { type } from '../support/keyboard';
import { expect, signIn, test } from './support/tally';

const PROJECT = 'Blue Kettle Tea app';

const cell = (page: Page, index: number) =>
  page.getByRole('row', { name: PROJECT }).getByRole('cell').nth(index);
const credited = (page: Page) => cell(page, 1);
const amount = (page: Page) => page.getByLabel('Amount');

async function enter(page: Page, dollars: string) {
  await page.getByLabel('Project', { exact: true }).selectOption({ label: PROJECT });
  await type(amount(page), dollars);
}

async function postedCents(page: Page) {
  const credits: { cents: number }[] = await (await page.request.get('/api/credits')).json();
  return credits.map(({ cents }) => cents);
}

test('a double click posts once, the same credit can follow, and a member sees both', async ({
  page,
  otherPage,
}) => {
  await signIn(page, 'admin', '/billing');
  await signIn(otherPage, 'member', '/billing');
  await expect(credited(otherPage)).toHaveText('$0.00');
  await expect(amount(otherPage)).toHaveCount(0);

  for (const total of ['$1.15', '$2.30']) {
    await enter(page, '1.15');
    await page.getByRole('button', { name: 'Post credit' }).dblclick();
    await expect(credited(otherPage)).toHaveText(total);
    const balance = (await cell(otherPage, 2).innerText()).trim();
    await expect(
      page.getByText(`$1.15 to ${PROJECT}. Its balance is now ${balance}.`),
    ).toBeVisible();
  }
  expect(await postedCents(page)).toEqual([115, 115]);
  await expectAccessible(page);
});

test('a half-written credit is still there after a visit to another page', async ({ page }) => {
  await signIn(page, 'admin', '/billing');
  await enter(page, '7');
  await page.getByRole('link', { name: 'Team' }).click();
  await expect(amount(page)).toHaveCount(0);
  await page.getByRole('link', { name: 'Billing' }).click();
  await expect(page.getByLabel('Project', { exact: true })).toHaveValue('p6');
  await expect(amount(page)).toHaveValue('7');
});

test.describe('when things go wrong', () => {
  test.use({ allowFailedRequests: true });

  test('a bad amount is named beside its field, and nothing is posted', async ({ page }) => {
    await signIn(page, 'admin', '/billing');
    const causes = { '1,200': /two ways/, '0.001': /whole cents/, '9999999': /than the balance/ };
    for (const [typed, cause] of Object.entries(causes)) {
      await enter(page, typed);
      await page.keyboard.press('Enter');
      await expect(amount(page)).toHaveAccessibleDescription(cause);
      await expect(amount(page)).toHaveValue(typed);
    }
    expect(await postedCents(page)).toEqual([]);
  });

  test('lost answers and a reload post one credit, whichever page is open', async ({ page }) => {
    await signIn(page, 'admin', '/billing');
    await page.route('/api/credits', (route) => route.fetch().then(() => route.abort()));
    await enter(page, '12.50');
    await page.keyboard.press('Enter');
    await expect(page.getByText(`$12.50 to ${PROJECT} waits to be sent`)).toBeVisible();
    await expectAccessible(page);

    await page.unrouteAll({ behavior: 'wait' });
    await Promise.all([page.waitForResponse('/api/credits'), page.goto('/team')]);
    expect(await postedCents(page)).toEqual([1250]);
  });
});
