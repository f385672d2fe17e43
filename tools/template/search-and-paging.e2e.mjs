import { expect, test } from '@playwright/test';
import { expectAccessible } from '../../e2e/support/accessible.ts';
import { type } from '../../e2e/support/keyboard.ts';
import { addressOf, button, field, open, row, submit, titles } from './generated-page.mjs';

const AUTHORS = [
  'Achebe',
  'Austen',
  'Borges',
  'Calvino',
  'Eliot',
  'Le Guin',
  'Mann',
  'Morrison',
  'Sōseki',
  'Tolstoy',
  'Woolf',
];

test.beforeAll(async ({ request }) => {
  if ((await (await request.get(addressOf('/api/trial-authors'))).json()).length) return;
  for (const name of AUTHORS)
    await request.post(addressOf('/api/trial-authors'), { data: { name } });
});

test('keys that are typed while the URL changes all stay, and so does the caret', async ({
  page,
}) => {
  const search = page.getByRole('searchbox');
  await open(page, '/trial-authors?page=2');
  // At about the pace of the search's own pause, so that keys and navigations meet.
  await search.pressSequentially('le gin', { delay: 250 });
  for (const key of ['ArrowLeft', 'ArrowLeft', 'u']) await search.press(key, { delay: 300 });

  await expect(search).toHaveValue('le guin');
  await expect(page).toHaveURL(/\?search=le%20guin$/);
  await expect(titles(page)).toHaveText(['Le Guin']);

  await page.goBack();
  await expect(search).toHaveValue('');
  await expect(titles(page)).toHaveText(AUTHORS.slice(5, 10));
  await page.goForward();
  await expect(search).toHaveValue('le guin');
});

test('a form takes every kind of field, and a phone shows the row as a card', async ({
  browser,
}) => {
  const viewport = { width: 375, height: 667 };
  const context = await browser.newContext({ viewport, timezoneId: 'Asia/Tokyo' });
  const page = await context.newPage();
  await open(page, '/trial-talks');
  await button(page, 'New trial talk').click();
  await type(field(page, 'Title'), '<b>Rooms</b>');
  // From the last page of the authors.
  await field(page, 'Author').selectOption('Woolf');
  await field(page, 'Status').selectOption('In review');
  await field(page, 'Starts').pressSequentially('050620300930A');
  await type(field(page, 'Tags'), ' essay \n\nwomen, fiction');
  await type(field(page, 'Notes'), 'One\nTwo');
  await type(field(page, 'Seats'), '1.5');
  await page.keyboard.press('Enter');
  await expect(field(page, 'Seats')).toHaveAccessibleDescription('Enter a whole number.');
  await expectAccessible(page);

  await type(field(page, 'Seats'), '15');
  expect(await submit(page)).toMatchObject({
    status: 'in_review',
    seats: 15,
    starts: '2030-05-06T00:30:00.000Z',
    tags: ['essay', 'women, fiction'],
    notes: 'One\nTwo',
  });
  await expect(row(page, '<b>Rooms</b>')).toHaveText(/Woolf.*In review.*15.*May 6, 2030, 9:30/);
  await expect(row(page, 'Rooms')).toHaveCSS('display', 'grid');
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
  await expectAccessible(page);

  await page.reload();
  await button(page, 'Edit <b>Rooms</b>').click();
  await expect(field(page, 'Author').locator(':checked')).toHaveText('Woolf');
  for (const label of ['Starts', 'Tags', 'Notes']) await field(page, label).focus();
  await type(field(page, 'Seats'), '16');
  expect(await submit(page)).toEqual({ seats: 16 });
  await context.close();
});

test('deleting the last row of the last page leads to the page before', async ({ page }) => {
  await open(page, '/trial-authors');
  for (const first of ['Achebe', 'Le Guin']) {
    await expect(titles(page).first()).toHaveText(first);
    await button(page, 'Next page').press('Enter');
  }
  await expect(page.getByText('Page 3 of 3')).toBeVisible();
  await expect(button(page, 'Next page')).toBeFocused();
  await expectAccessible(page);

  await button(page, 'Delete Woolf').click();
  await button(page, 'Delete').click();

  await expect(page).toHaveURL(/\?page=2$/);
  await expect(page.getByText('Page 2 of 2')).toBeVisible();
  await expect(titles(page)).toHaveText(AUTHORS.slice(5, 10));
});
