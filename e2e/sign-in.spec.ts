import { type } from './support/keyboard';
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

  test('an expired sign-in leads to the sign-in page, and back', async ({ page, context }) => {
    await signIn(page, 'admin', '/team');
    await type(page.getByLabel('Name', { exact: true }), 'Kim');
    await type(page.getByLabel('Email', { exact: true }), 'kim@tally.example');
    await context.clearCookies();
    await page.getByRole('button', { name: 'Add member' }).click();

    await page.getByRole('button', { name: 'Fill in the sample admin' }).click();
    await page.getByRole('button', { name: 'Sign in' }).click();
    await expect(page).toHaveURL('/team');
    await expect(page.getByLabel('Name', { exact: true })).toHaveValue('');
  });
});
