import { Page } from '@playwright/test';
import { expectAccessible } from './support/accessible';
import { type } from './support/keyboard';
import { expect, signIn, test } from './support/tally';

const visit = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).click();
const turnOff = (page: Page) => page.getByRole('button', { name: 'Turn faults off' });

test('the timelines run to their end, and can be run again', async ({ page }) => {
  await signIn(page, 'member', '/lab');
  await expect(page.getByRole('button', { name: 'Run again' })).toHaveCount(5);
  const edits = page.getByRole('region', { name: 'Three optimistic edits' });
  await edits.getByText('As text').click();
  await expect(edits.getByRole('definition')).toHaveText([/blue from .* failed/, /6 red mugs at/]);
  await expect(page.getByRole('img').getByText(/no value from margins/)).toBeVisible();
  await expectAccessible(page);

  const restart = edits.getByRole('button', { name: 'Restart' }).waitFor();
  await edits.getByRole('button').click();
  await restart;
  await expect(edits.getByRole('button')).toHaveText('Run again');
  await expect(edits.getByRole('img').getByText('6 red mugs')).toHaveCount(1);
});

test('offline is marked on every page, which loads by itself once it is off', async ({ page }) => {
  await signIn(page, 'member', '/lab');
  await page.getByLabel('Offline').check();
  await visit(page, 'Projects');
  await expect(page.getByText('keeping Tally offline')).toBeVisible();
  await expect(page.getByRole('alert')).toContainText('Could not load the projects');
  await expectAccessible(page);

  await turnOff(page).click();
  await expect(page.getByText('Page 1 of 4')).toBeVisible();
  await expect(turnOff(page)).toBeHidden();
});

test('latency shows the loading state, and a reload ends it', async ({ page }) => {
  await signIn(page, 'member', '/lab');
  await page.getByLabel('Latency').press('End');
  await visit(page, 'Projects');
  await expect(page.getByText('Loading the projects…')).toBeVisible();
  await expect(turnOff(page)).toBeVisible();
  await expect(page.getByText('Page 1 of 4')).toBeVisible();

  await page.reload();
  await expect(page.getByText('Page 1 of 4')).toBeVisible();
  await expect(turnOff(page)).toBeHidden();
});

for (const [fault, stored] of Object.entries({ 'never arrive': 0, 'answer lost': 1 })) {
  test(`under "${fault}" the server has ${stored} credits, and 1 after another try`, async ({
    page,
  }) => {
    const credits = async () => (await (await page.request.get('/api/credits')).json()).length;
    await signIn(page, 'admin', '/billing');
    await page.getByLabel('Project', { exact: true }).selectOption('p1');
    await visit(page, 'Lab');
    await page.getByLabel(fault).press('End');
    await visit(page, 'Billing');
    await type(page.getByLabel('Amount'), '5');
    await page.keyboard.press('Enter');
    await expect(page.getByText('was not confirmed')).toBeVisible();
    expect(await credits()).toBe(stored);

    await turnOff(page).click();
    await page.getByRole('form').getByRole('button', { name: 'Try again' }).click();
    await expect(page.getByText('Credited $5.00')).toBeVisible();
    expect(await credits()).toBe(1);
  });
}
