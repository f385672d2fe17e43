import { expect, test } from '@playwright/test';
import { expectAccessible } from '../../e2e/support/accessible.ts';
import { type } from '../../e2e/support/keyboard.ts';
import { addressOf, button, field, open, row } from './generated-page.mjs';

const prompt = (page) => page.getByRole('dialog', { name: 'Sign in again' });
const heading = (page, name) => page.getByRole('heading', { name, exact: true });

async function enterPassword(scope, password = 'local-only') {
  await type(scope.getByLabel('Password'), password);
  await scope.getByLabel('Password').press('Enter');
}

async function signIn(page) {
  await open(page, '/trial-letters');
  await type(page.getByLabel('Email'), 'dev@example.com');
  await enterPassword(page);
  await expect(heading(page, 'Trial letters')).toBeVisible();
}

async function startLetter(page, title) {
  await button(page, 'New trial letter').click();
  await type(field(page, 'Title'), title);
}

test('a stranger is kept out until the password is right, and a reload keeps the sign-in', async ({
  page,
}) => {
  expect((await page.request.get(addressOf('/api/trial-letters'))).status()).toBe(401);
  await open(page, '/trial-letters');
  await type(page.getByLabel('Email'), 'dev@example.com');
  await enterPassword(page, 'wrong');
  await expect(page.getByRole('alert')).toContainText('password is wrong');
  await expectAccessible(page);

  await enterPassword(page);
  await expect(page.getByText('No trial letters yet.')).toBeVisible();
  await page.reload();
  await expect(page.getByText('No trial letters yet.')).toBeVisible();
  await expect(page.getByRole('banner')).toContainText('Developer');
});

test('an edit outlives an expiry, and is saved once the user is back', async ({ page }) => {
  await signIn(page);
  await startLetter(page, 'Not lost');
  await page.context().clearCookies();
  await page.keyboard.press('Enter');
  await expect(prompt(page).getByLabel('Password')).toBeFocused();
  await expectAccessible(page);
  await enterPassword(prompt(page));

  await expect(button(page, 'Add trial letter')).toBeFocused();
  await expect(page.getByRole('alert')).toContainText('this was not saved');
  await page.keyboard.press('Enter');
  await expect(row(page, 'Not lost')).toHaveCount(1);
});

test('a sign-out in a second tab closes an unsaved edit, and a sign-in there reopens the page', async ({
  page,
  context,
}) => {
  await signIn(page);
  await startLetter(page, 'Private');
  const tab = await context.newPage();
  await open(tab, '/trial-letters');
  await button(tab, 'Sign out').click();
  await expect(heading(page, 'Sign in')).toBeVisible();
  await expect(page.getByRole('dialog')).toHaveCount(0);

  await signIn(tab);
  await expect(heading(page, 'Trial letters')).toBeVisible();
  await button(page, 'New trial letter').click();
  await expect(field(page, 'Title')).toHaveValue('');
});

test('a guarded page says when it cannot ask who is signed in, and tries again', async ({
  page,
}) => {
  await page.route('**/api/session{,/*}', (route) => route.fulfill({ status: 404 }), { times: 1 });
  await open(page, '/trial-letters');
  await expect(page.getByRole('alert')).toContainText('Could not load your sign-in');
  await button(page, 'Try again').click();
  await expect(heading(page, 'Sign in')).toBeVisible();
});
