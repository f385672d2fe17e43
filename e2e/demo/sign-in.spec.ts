import { BrowserContext, Locator, Page } from '@playwright/test';
import { expectAccessible } from '../support/accessible';
import { type } from '../support/keyboard';
import { expect, signIn, test } from './support/tally';

test('a reload never shows the sign-in page to someone who is signed in', async ({ page }) => {
  await signIn(page, 'member', '/team');
  await expect(page.getByRole('heading', { name: 'Team' })).toBeVisible();
  const visited: string[] = [];
  page.on('framenavigated', (frame) => visited.push(new URL(frame.url()).pathname));
  await page.route('/api/session', async (route) => {
    await expect(page.getByText('Loading your sign-in')).toBeVisible();
    await expect(page.getByRole('heading')).toHaveCount(0);
    await route.continue();
  });

  await page.reload();
  await expect(page.getByRole('heading', { name: 'Team' })).toBeVisible();
  expect(new Set(visited)).toEqual(new Set(['/team']));
});

test('signing out leaves nothing of the user, in any tab', async ({ page, context }) => {
  await signIn(page, 'admin', '/team');
  await type(page.getByRole('searchbox'), 'secret');
  const tab = await context.newPage();
  await tab.goto('/team');
  await expect(tab.getByRole('heading', { name: 'Team' })).toBeVisible();

  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(tab.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  await page.getByRole('button', { name: 'Fill in the sample member' }).click();
  await page.getByRole('button', { name: 'Sign in' }).click();
  await expect(page.getByRole('searchbox')).toHaveValue('');
  await expect(page.getByText('Only an admin can change the team.')).toBeVisible();
});

test.describe('when the server says no', () => {
  test.use({ allowFailedRequests: true });

  test('a wrong password is explained', async ({ page }) => {
    await page.goto('/sign-in');
    await type(page.getByLabel('Email'), 'admin@tally.example');
    await type(page.getByLabel('Password'), 'wrong');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert')).toContainText(/password/i);
  });
});

test.describe('with a timer running', () => {
  test.use({ allowFailedRequests: true });

  const prompt = (page: Page) => page.getByRole('dialog', { name: 'Sign in again' });
  const editor = (page: Page) => page.getByRole('dialog', { name: 'Edit entry' });
  const topRow = (page: Page) => page.locator('[aria-rowindex="2"]');
  const button = (scope: Page | Locator, name: string) =>
    scope.getByRole('button', { name, exact: true });

  async function startTimer(page: Page, note: string) {
    await page.getByLabel('Project').selectOption('Foghorn Radio app');
    await type(page.getByLabel('Note'), note);
    await button(page, 'Start').click();
  }

  async function signInByForm(scope: Page | Locator, role: string) {
    await button(scope, `Fill in the sample ${role}`).click();
    await button(scope, 'Sign in').click();
  }

  async function openTab(context: BrowserContext) {
    const tab = await context.newPage();
    await tab.goto('/time');
    await expect(button(tab, 'Stop')).toBeVisible();
    return tab;
  }

  /** The cookie goes unnoticed, as the open feed is not checked against it, until a save is refused. */
  async function expireOverAnEdit(page: Page) {
    await topRow(page).getByRole('button').press('Enter');
    await type(editor(page).getByLabel('Note'), 'Not lost');
    await page.context().clearCookies();
    await page.keyboard.press('Enter');
    await expect(prompt(page).getByLabel('Password')).toBeFocused();
  }

  test.beforeEach(async ({ page }) => {
    await signIn(page, 'admin', '/time');
    await startTimer(page, 'Private');
  });

  test('after an expiry, the same user finds the timer, and the edit is sent', async ({ page }) => {
    const accounts = await (await page.request.get('/api/sample-accounts')).json();
    await expireOverAnEdit(page);
    await expectAccessible(page);
    for (const key of ['Escape', 'Escape', 'x', 'Enter']) await page.keyboard.press(key);
    await expect(prompt(page).getByRole('alert')).toContainText('password is wrong');
    await type(prompt(page).getByLabel('Password'), accounts[0].password);
    await page.keyboard.press('Enter');

    await expect(topRow(page)).toContainText('Not lost');
    await expect(topRow(page)).not.toContainText('Not saved yet');
    await expect(button(page, 'Stop')).toBeVisible();
  });

  test('after an expiry, another user finds nothing, in any tab', async ({ page, context }) => {
    const tab = await openTab(context);
    await expireOverAnEdit(page);
    await signInByForm(prompt(page), 'member');

    for (const each of [page, tab]) {
      await expect(button(each, 'Start')).toBeVisible();
      await expect(each.getByLabel('Note')).toHaveValue('');
      await expect(each.getByRole('dialog')).toHaveCount(0);
      await expect(each.getByRole('banner')).toContainText('Milo');
      await expect(topRow(each)).not.toContainText('Not lost');
    }
  });

  test("another user does not find what was typed into a page's own form", async ({ page }) => {
    await page.getByRole('link', { name: 'Team' }).click();
    await type(page.getByRole('searchbox'), 'secret');
    await page.getByRole('heading', { name: 'Team' }).evaluate((h) => h.setAttribute('id', 'old'));
    await page.request.delete('/api/session');
    await signInByForm(prompt(page), 'member');

    await expect(page.getByText('Only an admin can change the team.')).toBeVisible();
    await expect(page.getByRole('searchbox')).toHaveValue('');
    await expect(page.locator('#old')).toHaveCount(0);
  });

  test('a refused read and the feed recover, in every tab', async ({
    page,
    context,
    otherPage,
  }) => {
    const tab = await openTab(context);
    await context.clearCookies();
    await page.getByRole('link', { name: 'Billing' }).click();
    await button(tab, 'Stop').click();
    await expect(prompt(tab)).toBeVisible();
    await signIn(otherPage, 'member', '/time');
    await startTimer(otherPage, 'Meanwhile');
    await button(otherPage, 'Stop').click();
    await expect(topRow(otherPage)).toContainText('Meanwhile');

    await signInByForm(prompt(page), 'admin');
    await expect(page.getByRole('table')).toContainText('Foghorn Radio app');
    await expect(prompt(tab)).toBeHidden();
    await expect(tab.getByRole('rowgroup')).toContainText('Meanwhile');
    await expect(otherPage.getByRole('rowgroup')).toContainText('Private');
  });

  test('an expiry while the app is closed keeps the timer', async ({ page, context }) => {
    await context.clearCookies();
    await page.reload();
    await signInByForm(page, 'admin');
    await expect(button(page, 'Stop')).toBeVisible();
  });

  test('the user can sign out instead, and is asked before the edit is dropped', async ({
    page,
  }) => {
    await expireOverAnEdit(page);
    const question = page.getByRole('alertdialog');
    for (const answer of ['Cancel', 'Sign out']) {
      await button(prompt(page), 'Sign out').click();
      await expect(question).toContainText('1 change has not been saved');
      await button(question, answer).click();
      await expect(question).toBeHidden();
    }
    await expect(page).toHaveURL('/sign-in?next=%2Ftime');
    await signInByForm(page, 'admin');
    await expect(button(page, 'Start')).toBeVisible();
    await expect(topRow(page)).not.toContainText('Not lost');
  });

  for (const hears of ['at once', 'only when it is shown']) {
    test(`a hidden tab that hears of a sign-out ${hears} keeps the next user's timer`, async ({
      page,
      context,
    }) => {
      if (hears !== 'at once') {
        await context.addInitScript(() =>
          addEventListener('storage', (event) => event.stopImmediatePropagation()),
        );
      }
      const tab = await openTab(context);
      await setHidden(tab, true);
      await button(page, 'Sign out').click();
      if (hears === 'at once') await expect(tab).toHaveURL(/sign-in/);
      await signInByForm(page, 'member');
      await startTimer(page, 'Next');

      await setHidden(tab, false);
      await expect(tab.getByRole('banner')).toContainText('Milo');
      await page.reload();
      for (const each of [page, tab]) {
        await expect(button(each, 'Stop')).toBeVisible();
        await expect(each.getByLabel('Note')).toHaveValue('Next');
      }
    });
  }
});

/** A headless browser shows all its tabs at once, so this tells the page what a real one would. */
function setHidden(page: Page, hidden: boolean) {
  return page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, hidden);
}
