import { expect, test } from '@playwright/test';
import { expectAccessible } from '../../e2e/support/accessible.ts';
import { type, typeDate } from '../../e2e/support/keyboard.ts';

test('a new app welcomes, and its generated page adds, edits and removes', async ({ page }) => {
  const errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  const rows = page.getByRole('listitem');
  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  /** Each write is followed by a reload of the list. */
  const write = (name) =>
    Promise.all([
      page.waitForResponse((response) => response.request().method() === 'GET'),
      click(name),
    ]);

  await page.goto(process.env.APP_URL);
  await expect(page.getByRole('heading', { name: 'Welcome' })).toBeVisible();
  await expect(page.getByRole('link', { name: 'My app' })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Trial books' }).click();
  await expect(page.getByText('No trial books yet.')).toBeVisible();
  for (const title of ['Emma', 'Dune']) {
    await type(page.getByLabel('Title'), title);
    await type(page.getByLabel('Pages'), '412');
    await typeDate(page.getByLabel('Due'), '2030-05-06');
    await write('Add trial book');
  }
  await click('Edit Dune');
  await rows.getByLabel('Read').check();
  await expectAccessible(page);
  await write('Save');
  await write('Remove Emma');

  await page.reload();
  await expect(rows).toHaveText([/Dune.*Pages: 412.*Read: Yes.*Due: 2030-05-06/]);
  expect(errors).toEqual([]);
});
