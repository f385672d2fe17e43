import { Page } from '@playwright/test';
import { type } from '../support/keyboard';
import { expect, signIn, test } from './support/tally';

const row = (page: Page, text: string) => page.getByRole('listitem').filter({ hasText: text });

async function add(page: Page, name: string, email: string) {
  await type(page.getByLabel('Name', { exact: true }), name);
  await type(page.getByLabel('Email', { exact: true }), email);
  await type(page.getByLabel('Password'), 'acorn cup');
  await page.getByRole('button', { name: 'Add member' }).click();
}

test('an admin signs in, adds a member, reloads and finds them', async ({ page }) => {
  await page.goto('/team');
  await page.getByRole('button', { name: 'Fill in the sample admin' }).click();
  await page.keyboard.press('Enter');
  await add(page, 'Zoë <b>O’Neil</b>', 'zoe@tally.example');
  await expect(page.getByLabel('Name', { exact: true })).toHaveValue('');

  await page.reload();
  await type(page.getByRole('searchbox'), 'ZOE <B>');
  await expect(page.getByRole('listitem')).toHaveText([/Zoë <b>O’Neil<\/b>/]);
  await type(page.getByRole('searchbox'), 'nobody');
  await expect(page.getByText('Nobody matches “nobody”.')).toBeVisible();
});

test('a member who was added signs in with the password they were given', async ({
  page,
  otherPage,
}) => {
  await signIn(page, 'admin', '/team');
  await add(page, 'Kim', 'kim@tally.example');
  await expect(page.getByLabel('Password')).toHaveValue('');

  await otherPage.goto('/sign-in');
  await type(otherPage.getByLabel('Email'), 'kim@tally.example');
  await type(otherPage.getByLabel('Password'), 'acorn cup');
  await otherPage.keyboard.press('Enter');
  await expect(otherPage.getByRole('banner')).toContainText('Kim');
});

test('spaces around an address are not saved, and do not move the caret', async ({ page }) => {
  await signIn(page, 'admin', '/team');
  await add(page, ' José ', ' jose4@example.com ');
  await expect(page.getByRole('button', { name: 'Rename José' })).toBeVisible();
  expect(await (await page.request.get('/api/members')).json()).toContainEqual(
    expect.objectContaining({ name: 'José', email: 'jose4@example.com' }),
  );
});

test('an Escape that is meant for an IME does not end a rename', async ({ page, context }) => {
  await signIn(page, 'admin', '/team');
  await row(page, 'member@').getByRole('button', { name: 'Rename' }).click();
  await type(page.getByLabel('New name'), 'Kim ');
  const ime = await context.newCDPSession(page);
  await ime.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 });
  await page.keyboard.press('Escape');
  await page.keyboard.insertText('二');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'Rename Kim 二' })).toBeVisible();
});

test('another browser follows a rename and a removal made by keyboard', async ({
  page,
  otherPage,
}) => {
  await signIn(page, 'admin', '/team');
  await signIn(otherPage, 'member', '/team');
  await add(page, 'Kim', 'kim@tally.example');
  await expect(row(otherPage, 'kim@')).toContainText('Kim');
  await expect(otherPage.getByRole('button', { name: /Rename|Remove|Add member/ })).toHaveCount(0);

  await page.getByRole('button', { name: 'Rename Kim' }).press('Enter');
  await expect(page.getByLabel('New name for Kim')).toBeFocused();
  await type(page.getByLabel('New name for Kim'), 'Kimberly');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'Rename Kimberly' })).toBeFocused();
  await expect(row(otherPage, 'kim@')).toContainText('Kimberly');

  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Yes, remove' }).press('Enter');
  await expect(row(otherPage, 'kim@')).toHaveCount(0);
});

test.describe('when things go wrong', () => {
  test.use({ allowFailedRequests: true });

  test('bad input is named beside its field, and nothing typed is lost', async ({ page }) => {
    await signIn(page, 'admin', '/team');
    await add(page, 'Kim', 'not an address');
    await expect(page.getByLabel('Email', { exact: true })).toHaveAccessibleDescription(/email/i);
    await expect(page.getByLabel('Name', { exact: true })).toHaveValue('Kim');
    await expect(row(page, 'Kim')).toHaveCount(0);

    await row(page, 'member@').getByRole('button', { name: 'Rename' }).click();
    await type(page.getByLabel('New name'), ' ');
    await page.keyboard.press('Enter');
    await expect(page.getByLabel('New name')).toHaveAccessibleDescription(/name/i);
  });

  test('an error page or a dead line is told of in our own words', async ({ page }) => {
    await signIn(page, 'admin', '/team');
    const html = { contentType: 'text/html', body: '<!doctype html><h1>Gateway</h1>' };
    const failures = {
      'The server did not answer.': undefined,
      'The server answered with error 502.': { status: 502, ...html },
      'The server’s answer could not be read.': { status: 200, ...html },
    };
    for (const [words, answer] of Object.entries(failures)) {
      await page.route('/api/members', (route) => {
        if (route.request().method() === 'GET') return route.continue();
        return answer ? route.fulfill(answer) : route.abort();
      });
      await add(page, 'Kim', 'kim@tally.example');
      await expect(page.getByRole('alert')).toHaveText(
        `${words} The change may not have been saved.`,
      );
    }
  });

  test('a refusal takes the change back and says why, until the user moves on', async ({
    page,
  }) => {
    await signIn(page, 'admin', '/team');
    await row(page, 'admin@').getByRole('button', { name: 'Remove' }).click();
    await page.getByRole('button', { name: 'Yes, remove' }).click();
    await expect(page.getByRole('region', { name: 'Messages' })).toContainText(/yourself/);
    await expect(row(page, 'admin@')).toBeVisible();

    await page.getByRole('link', { name: 'Billing' }).click();
    await expect(page.getByRole('region', { name: 'Messages' })).toBeEmpty();
  });

  test('a change made while the server was out of reach shows after reconnecting', async ({
    page,
    otherPage,
    api,
  }) => {
    await signIn(page, 'member', '/team');
    await signIn(otherPage, 'admin', '/team');
    await expect(row(page, 'admin@')).toBeVisible();

    await page.context().setOffline(true);
    await expect(page.getByText('You are offline.', { exact: true })).toBeVisible();
    await add(otherPage, 'Kim', 'kim@tally.example');
    await expect(otherPage.getByRole('button', { name: 'Rename Kim' })).toBeVisible();
    const resumed = page.waitForRequest(/\/api\/events\?lastEventId=/);
    await page.context().setOffline(false);
    await resumed;
    await expect(row(page, 'kim@')).toBeVisible();

    await api.kill();
    await expect(page.getByText('Reconnecting')).toBeVisible();
    await api.start();
    await add(otherPage, 'Lee', 'lee@tally.example');
    await expect(row(page, 'lee@')).toBeVisible();
    await expect(page.getByText('Reconnecting')).toBeHidden();
  });
});
