import { Page } from '@playwright/test';
import { expectAccessible } from '../support/accessible';
import { type } from '../support/keyboard';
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
  test(`under "${fault}" the server has ${stored} credits, and 1 once it is off`, async ({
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
    await expect(page.getByText('waits to be sent')).toBeVisible();
    expect(await credits()).toBe(stored);

    await turnOff(page).click();
    await expect(page.getByText('waits to be sent')).toBeHidden();
    expect(await credits()).toBe(1);
  });
}

test.describe('by hand and on the kit', () => {
  const side = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
  const books = (page: Page, name: string) =>
    side(page, name).getByRole('list', { name: 'Books' }).getByRole('listitem').locator('span');

  async function expectOnBoth(page: Page, titles: string[]): Promise<void> {
    for (const name of ['By hand', 'On the kit']) {
      await expect(books(page, name)).toHaveText(titles);
      await expect(side(page, name).getByText('Idle')).toBeVisible();
    }
    await expect(page.getByText('The lists agree')).toBeVisible();
  }

  test.beforeEach(async ({ page }) => {
    await signIn(page, 'member', '/lab');
    await expectOnBoth(page, ['Emma', 'Dune', 'Ulysses']);
  });

  test('agree on a new book, and part over a removal until it is answered', async ({ page }) => {
    const title = '<b>1984</b> & "more"';
    await page.getByLabel('Book title').pressSequentially('  \n');
    await page.getByLabel('Book title').pressSequentially(`${title}\n`);
    await expectOnBoth(page, ['Emma', 'Dune', 'Ulysses', title]);
    await expect(page.getByLabel('Book title')).toHaveValue('');

    await page.getByLabel('Latency').press('End');
    await side(page, 'By hand').getByLabel(`Remove ${title}`).click();
    await expect(page.getByText('The lists differ')).toBeVisible();
    await expect(page.getByText('Saving…')).toHaveCount(2);
    await expect(books(page, 'On the kit')).toHaveCount(3);
    await expect(books(page, 'By hand')).toHaveCount(4);
    await turnOff(page).click();
    await expectOnBoth(page, ['Emma', 'Dune', 'Ulysses']);
  });

  test('both fail offline, and only the kit recovers by itself', async ({ page }) => {
    const loadError = (name: string) => side(page, name).getByText('Could not load');
    await page.getByLabel('Offline').check();
    await page.getByRole('button', { name: 'Refresh' }).click();
    await expect(loadError('By hand')).toBeVisible();
    await expect(loadError('On the kit')).toBeVisible();
    await expectAccessible(page);

    await turnOff(page).click();
    await expect(loadError('On the kit')).toBeHidden();
    await expect(loadError('By hand')).toBeVisible();
    await page.getByRole('button', { name: 'Refresh' }).click();
    await expect(loadError('By hand')).toBeHidden();
  });
});
