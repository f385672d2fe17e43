import { expect, test } from '@playwright/test';
import { expectAccessible } from '../../e2e/support/accessible.ts';
import { type, typeDate } from '../../e2e/support/keyboard.ts';
import { button, field, open, row, submit, titles } from './generated-page.mjs';

test('a new app welcomes, and its generated page adds, edits and deletes', async ({ page }) => {
  const errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

  await open(page, '/');
  await expect(page.getByRole('heading', { name: 'Welcome' })).toBeVisible();
  await expect(page.getByRole('link', { name: 'My app' })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Trial books' }).click();
  await expect(page.getByText('No trial books yet.')).toBeVisible();
  for (const title of ['Emma', 'Dune']) {
    await button(page, 'New trial book').press('Enter');
    await expect(field(page, 'Title')).toBeFocused();
    await type(field(page, 'Title'), title);
    await type(field(page, 'Pages'), '412');
    await typeDate(field(page, 'Due'), '2030-05-06');
    await submit(page);
    await expect(button(page, 'New trial book')).toBeFocused();
  }
  await expectAccessible(page);

  await button(page, 'Edit Dune').press('Enter');
  await field(page, 'Read').check();
  await expectAccessible(page);
  expect(await submit(page)).toEqual({ read: true });
  await expect(button(page, 'Edit Dune')).toBeFocused();

  await button(page, 'Delete Emma').press('Enter');
  await expect(button(page, 'Cancel')).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(button(page, 'Delete Emma')).toBeFocused();
  await page.keyboard.press('Enter');
  await button(page, 'Delete').focus();
  await submit(page);
  await expect(page.getByRole('group', { name: 'All trial books' })).toBeFocused();

  await page.reload();
  await expect(titles(page)).toHaveText(['Dune']);
  await expect(row(page, 'Dune').getByRole('cell')).toHaveText(['412', 'Yes', 'May 6, 2030', '']);
  expect(errors).toEqual([]);
});

test.describe('the generated form', () => {
  const BOOKS = '/api/trial-books';

  async function start(page, title) {
    await open(page, '/trial-books');
    await button(page, 'New trial book').click();
    await type(field(page, 'Title'), title);
    await type(field(page, 'Pages'), '1');
  }

  async function expectSaved(page, numbers) {
    for (const [text, pages] of Object.entries(numbers)) {
      await start(page, 'Numbers');
      await type(field(page, 'Pages'), text);
      await expect(field(page, 'Pages')).toHaveValue(text);
      expect(await submit(page), text).toMatchObject({ pages });
    }
  }

  async function expectRefused(page, label, message) {
    await page.keyboard.press('Enter');
    await expect(field(page, label)).toHaveAccessibleDescription(message);
    await expect(field(page, label)).toBeFocused();
    await expect(row(page, 'Refused')).toHaveCount(0);
  }

  test('saves a number that was corrected, at its end or in its middle', async ({ page }) => {
    const corrections = [
      [['Backspace', 'Backspace', '9', '9'], 12.99],
      [['ArrowLeft', 'Backspace', '0', 'Home', '-'], -12],
    ];
    for (const [keys, pages] of corrections) {
      await start(page, 'Corrected');
      await type(field(page, 'Pages'), '12.50');
      for (const key of keys) await page.keyboard.press(key);
      expect(await submit(page)).toMatchObject({ pages });
    }
  });

  test('saves a number in any notation', ({ page }) =>
    expectSaved(page, { '-0.5': -0.5, '1,50': 1.5, '1.234,56': 1234.56, ' ١٢٫٥': 12.5 }));

  for (const [locale, pages, note] of [
    ['en-US', 1234, 'Read as 1234.'],
    ['de-DE', 1.234, /between 1 and 2/],
  ]) {
    test.describe(locale, () => {
      test.use({ locale });

      test(`reads 1,234 as ${pages}, and says so`, async ({ page }) => {
        await start(page, 'Doubtful');
        await type(field(page, 'Pages'), '1,234');
        await expect(field(page, 'Pages')).toHaveAccessibleDescription(note);
        expect(await submit(page)).toMatchObject({ pages });
      });
    });
  }

  test('saves what an IME composes', async ({ page, context }) => {
    await start(page, '');
    const ime = await context.newCDPSession(page);
    for (const [label, steps, result] of [
      ['Title', ['n', 'に', 'にほ', 'にほん'], '日本'],
      ['Pages', ['１', '１２', '１２。', '１２。５'], '１２。５'],
    ]) {
      await type(field(page, label), '');
      for (const text of steps) {
        const end = text.length;
        await ime.send('Input.imeSetComposition', { text, selectionStart: end, selectionEnd: end });
        await expect(field(page, label)).toHaveValue(text);
      }
      await page.keyboard.insertText(result);
    }
    expect(await submit(page)).toMatchObject({ title: '日本', pages: 12.5 });
  });

  test('refuses spaces, an inexact number and an unfinished date, at the field', async ({
    page,
  }) => {
    await start(page, '   ');
    await expectRefused(page, 'Title', 'Enter the title.');
    await type(field(page, 'Title'), 'Refused');

    await type(field(page, 'Pages'), '9007199254740993');
    await expectRefused(page, 'Pages', /too large/);
    await type(field(page, 'Pages'), '1');

    await typeDate(field(page, 'Due'), '-05-06');
    await expectRefused(page, 'Due', /day, month and year/);
    await typeDate(field(page, 'Due'), '27-05-06');
    await expectRefused(page, 'Due', /four digits/);
    await expectAccessible(page);

    await typeDate(field(page, 'Due'), '2027-05-06');
    await type(field(page, 'Title'), ' Taken ');
    expect(await submit(page)).toMatchObject({ title: 'Taken', due: '2027-05-06' });
  });

  test('keeps the edits that two tabs make to different fields', async ({ page, context }) => {
    await start(page, 'Shared');
    await submit(page);
    const tab = await context.newPage();
    await tab.goto(page.url());
    for (const each of [page, tab]) await each.getByLabel('Edit Shared').click();

    await type(field(page, 'Pages'), '2');
    expect(await submit(page)).toEqual({ pages: 2 });
    await type(field(tab, 'Title'), 'Shared twice');
    expect(await submit(tab)).toEqual({ title: 'Shared twice' });

    await page.reload();
    await expect(row(page, 'Shared')).toHaveText(/Shared twice\s*2/);
  });

  test('tells of a failure in its own words, or the server’s', async ({ page }) => {
    const html = { contentType: 'text/html', body: '<!doctype html><h1>Gateway</h1>' };
    const doubt = 'The change may not have been saved.';
    const refusal = { status: 422, json: { errors: { title: ['Taken.'], isbn: ['Missing.'] } } };
    const failures = [
      [undefined, [`The server did not answer. ${doubt}`]],
      [{ status: 502, ...html }, [`The server answered with error 502. ${doubt}`]],
      [{ status: 200, ...html }, [/trial-books should answer with JSON, but sent a web page/]],
      [refusal, ['Taken.', 'Isbn: Missing.']],
    ];
    await start(page, 'Failing');
    for (const [answer, alerts] of failures) {
      await page.route(`**${BOOKS}`, (route) => {
        if (route.request().method() === 'GET') return route.continue();
        return answer ? route.fulfill(answer) : route.abort();
      });
      await button(page, 'Add trial book').click();
      await expect(page.getByRole('alert')).toHaveText(alerts);
    }
    await expect(field(page, 'Title')).toHaveAccessibleDescription('Taken.');
    await expect(field(page, 'Title')).toHaveValue('Failing');
    await expect(field(page, 'Title')).toBeFocused();
  });

  test('asks before edits are lost: on Escape, on Back and on closing the tab', async ({
    page,
  }) => {
    const question = page.getByRole('alertdialog', { name: 'Discard your changes?' });
    await open(page, '/');
    await page.getByRole('link', { name: 'Trial books' }).click();
    await button(page, 'New trial book').click();
    await type(field(page, 'Title'), 'Unsaved');

    // A browser closes a dialog at the second Escape, unless the key itself is refused.
    for (const asks of [true, false, true, false]) {
      await page.keyboard.press('Escape');
      await expect(question).toBeVisible({ visible: asks });
    }
    await expect(field(page, 'Title')).toBeFocused();

    await page.evaluate('history.back()');
    await button(page, 'Keep editing').click();
    await expect(page).toHaveURL(/trial-books$/);

    const asked = page.waitForEvent('dialog');
    await page.close({ runBeforeUnload: true });
    await (await asked).dismiss();
    await expect(field(page, 'Title')).toHaveValue('Unsaved');

    await page.evaluate('history.back()');
    await button(page, 'Discard').click();
    await expect(page.getByRole('heading', { name: 'Welcome' })).toBeVisible();
  });
});
