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

test.describe('the generated form', () => {
  const BOOKS = '/api/trial-books';
  const addForm = (page) => page.locator('form').first();
  const field = (page, label) => addForm(page).getByLabel(label);
  const row = (page, title) => page.getByRole('listitem').filter({ hasText: title });

  async function start(page, title) {
    await page.goto(new URL('/trial-books', process.env.APP_URL).href);
    await type(field(page, 'Title'), title);
    await type(field(page, 'Pages'), '1');
  }

  /** Presses Enter, and gives what was sent once the server has answered. */
  async function submit(page) {
    const answered = page.waitForResponse((response) => response.request().method() !== 'GET');
    await page.keyboard.press('Enter');
    return (await answered).request().postDataJSON();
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

    await type(row(page, 'Shared').getByLabel('Pages'), '2');
    expect(await submit(page)).toEqual({ pages: 2 });
    await type(row(tab, 'Shared').getByLabel('Title'), 'Shared twice');
    expect(await submit(tab)).toEqual({ title: 'Shared twice' });

    await page.reload();
    await expect(row(page, 'Shared')).toHaveText(/Shared twice.*Pages: 2/);
  });

  test('tells of a failure in its own words, or the server’s', async ({ page }) => {
    const html = { contentType: 'text/html', body: '<!doctype html><h1>Gateway</h1>' };
    const doubt = 'The change may not have been saved.';
    const refusal = { status: 422, json: { errors: { title: ['Taken.'], isbn: ['Missing.'] } } };
    const failures = [
      [undefined, [`The server did not answer. ${doubt}`]],
      [{ status: 502, ...html }, [`The server answered with error 502. ${doubt}`]],
      [{ status: 200, ...html }, [`The server’s answer could not be read. ${doubt}`]],
      [refusal, ['Taken.', 'Isbn: Missing.']],
    ];
    await start(page, 'Failing');
    for (const [answer, alerts] of failures) {
      await page.route(`**${BOOKS}`, (route) => {
        if (route.request().method() === 'GET') return route.continue();
        return answer ? route.fulfill(answer) : route.abort();
      });
      await page.keyboard.press('Enter');
      await expect(page.getByRole('alert')).toHaveText(alerts);
    }
    await expect(field(page, 'Title')).toHaveAccessibleDescription('Taken.');
    await expect(field(page, 'Title')).toHaveValue('Failing');
  });
});
