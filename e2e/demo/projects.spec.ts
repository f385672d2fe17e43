import { Page } from '@playwright/test';
import { expectAccessible } from '../support/accessible';
import { type } from '../support/keyboard';
import { expect, signIn, test } from './support/tally';

const LIST = '# Fair\r\n\r\n- Café <b>sign</b>\r\n* [ ] Rent a stall\r\n';
const TASKS = ['Café <b>sign</b>', 'Rent a stall'];

const items = (page: Page, name: string) => page.getByRole('list', { name }).getByRole('listitem');
const heading = (page: Page) => page.getByRole('heading', { level: 1 });
const press = (page: Page, name: string) => page.getByRole('button', { name }).click();

async function upload(page: Page, name: string, content: string | Buffer) {
  const buffer = Buffer.from(content);
  await page.getByLabel('Task list').setInputFiles({ name, mimeType: 'text/plain', buffer });
  await press(page, 'Create project');
}

const uploadByApi = (page: Page) =>
  page.request.post('/api/projects?id=fair&name=Fair&fileName=fair.md', {
    data: Buffer.from(LIST),
    failOnStatusCode: true,
  });

test('the search and the page live in the URL, and the old page stays meanwhile', async ({
  page,
}) => {
  await signIn(page, 'member', '/projects');
  await page.getByRole('searchbox').pressSequentially('WEBSITE');
  await expect(page.getByText('Page 1 of 2')).toBeVisible();
  await expectAccessible(page);

  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(/api.*page=2/, (route) => released.then(() => route.continue()));
  await press(page, 'Next');
  await expect(page.getByText('Loading…')).toBeVisible();
  await expect(items(page, 'Projects')).toHaveCount(10);
  release();
  await expect(items(page, 'Projects')).toHaveText([/Kite Hill/, /Lantern Bay/]);

  await page.reload();
  await page.getByRole('link', { name: 'Kite Hill' }).click();
  await page.getByRole('link', { name: 'All projects' }).click();
  await expect(page).toHaveURL('/projects?search=WEBSITE&page=2');
  await expect(page.getByRole('searchbox')).toHaveValue('WEBSITE');
  await expect(items(page, 'Projects')).toHaveCount(2);
});

test('the detail page follows the route, and cancels what it has left', async ({ page }) => {
  await signIn(page, 'member', '/projects/p3');
  await expect(heading(page)).toHaveText('Amber Finch Bakery app');
  await expectAccessible(page);

  await page.route('/api/projects/p2', () => undefined, { times: 1 });
  const asked = page.waitForRequest('/api/projects/p2');
  await press(page, 'Next');
  await asked;
  await expect(heading(page)).toHaveText('Project');
  const cancelled = page.waitForEvent('requestfailed');
  await page.goBack();
  expect((await cancelled).url()).toMatch(/p2$/);
  await expect(heading(page)).toHaveText('Amber Finch Bakery app');

  await press(page, 'Next');
  await expect(heading(page)).toHaveText('Amber Finch Bakery rebrand');
  await page.keyboard.press('Enter');
  await expect(heading(page)).toHaveText('Amber Finch Bakery website');
  await press(page, 'Previous');
  await expect(heading(page)).toHaveText('Amber Finch Bakery rebrand');
});

test('files as people save them give the same tasks, and another browser sees each', async ({
  page,
  otherPage,
}) => {
  await signIn(page, 'member', '/projects');
  await signIn(otherPage, 'admin', '/projects?search=c%2B%2B');
  await expect(otherPage.getByText('No project matches.')).toBeVisible();
  const files = {
    'C++ & BOM.md': Buffer.from(`\ufeff${LIST}`),
    'C++ UTF-16.TXT': Buffer.from(`\ufeff${LIST}`, 'utf16le'),
    'C++ Windows.txt': Buffer.from(LIST.replaceAll('\n', ''), 'latin1'),
  };
  for (const [name, content] of Object.entries(files)) {
    await page.goto('/projects/new');
    await upload(page, name, content);
    await expect(items(page, 'Tasks')).toHaveText(TASKS);
    await expect(heading(page)).toHaveText(name.split('.')[0]);
  }
  await expect(items(otherPage, 'Projects')).toHaveText(Array(3).fill(/2 tasks/));
});

test('a file of the full 2 MB shows its progress on a slow line', async ({ page, context }) => {
  await signIn(page, 'member', '/projects/new');
  await expect(heading(page)).toHaveText('New project');
  const devtools = await context.newCDPSession(page);
  const limit = (uploadThroughput: number) =>
    devtools.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput,
    });
  await devtools.send('Network.enable');
  await limit(50_000);
  await upload(page, 'Long.txt', 'Do this\n'.repeat(262_144));
  await expect(page.getByText(/^[1-9]\d?%$/)).toBeVisible();
  await expectAccessible(page);
  await limit(-1);
  await expect(page.getByText('262,144 tasks')).toBeVisible();
});

test('a project from a bad upload is renamed and deleted, and another browser follows', async ({
  page,
  otherPage,
}) => {
  await signIn(page, 'member', '/projects/new');
  await signIn(otherPage, 'admin', '/projects?search=fair');
  await upload(page, 'Fairr.md', '# Only a heading\n');
  await press(page, 'Edit Fairr');
  await type(page.getByLabel('Name'), 'Fair');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(heading(page)).toHaveText('Fair');
  await expect(items(otherPage, 'Projects')).toHaveText([/^Fair\s*Failed/]);

  await press(page, 'Delete Fair');
  await page.getByRole('alertdialog').getByRole('button', { name: 'Delete' }).click();
  await expect(page).toHaveURL('/projects');
  await expect(otherPage.getByText('No project matches.')).toBeVisible();
});

test.describe('when things go wrong', () => {
  test.use({ allowFailedRequests: true });

  test('a bad file is refused with the cause, and one with no tasks fails', async ({ page }) => {
    await signIn(page, 'member', '/projects/new');
    const picker = page.getByLabel('Task list');
    await type(page.getByLabel('Project name'), 'Fair');
    await upload(page, 'big.txt', Buffer.alloc(2 * 1024 * 1024 + 1, 'a'));
    await expect(picker).toHaveAccessibleDescription(/limit of 2 MB/);
    await upload(page, 'photo.txt', Buffer.from('89504e470d0a1a0a0000000d', 'hex'));
    await expect(picker).toHaveAccessibleDescription(/binary/);
    await expectAccessible(page);

    await upload(page, 'empty.md', '# Only a heading\n');
    await expect(page.getByRole('alert')).toHaveText(/has no tasks/);
    await expect(heading(page)).toHaveText('Fair');
    await expectAccessible(page);
  });

  test('the status is pushed to a page that has no reason to ask', async ({ page }) => {
    await signIn(page, 'member', '/projects/fair');
    await expect(page.getByText('This project does not exist.')).toBeVisible();
    await uploadByApi(page);
    await expect(items(page, 'Tasks')).toHaveText(TASKS);
  });

  test('the status is polled while the feed is down', async ({ page }) => {
    await page.route('/api/events*', (route) => route.abort());
    await signIn(page, 'member', '/projects/new');
    // The server's first answer is repeated, since the real parse may end before the page asks.
    const accepted = await (await uploadByApi(page)).json();
    await page.route('/api/projects/fair', (route) =>
      route.fulfill({ json: { ...accepted, tasks: [] } }),
    );
    await page.goto('/projects/fair');
    await expect(page.getByText('Uploaded, reading tasks…')).toBeVisible();
    await expectAccessible(page);

    await page.unroute('/api/projects/fair');
    await expect(items(page, 'Tasks')).toHaveText(TASKS);
    await expect(page.getByText('Reconnecting')).toBeVisible();
  });

  test('a crash right after the upload loses nothing', async ({ page, api }) => {
    await signIn(page, 'member', '/projects/new');
    const accepted = page.waitForResponse((response) => response.status() === 202);
    await upload(page, 'Fair.md', LIST);
    // The headers come first, and a crash before the body has followed is a lost answer.
    await (await accepted).finished();
    await api.kill();
    await api.start();
    await expect(items(page, 'Tasks')).toHaveText(TASKS);
  });

  test('sending again after a lost answer makes one project', async ({ page }) => {
    await signIn(page, 'member', '/projects/new');
    await page.route(/fileName=/, (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await upload(page, 'Fair.md', LIST);
    await expect(page.getByRole('alert')).toContainText('safe to try again');
    await press(page, 'Create project');
    await expect(heading(page)).toHaveText('Fair');

    await page.goto('/projects?search=fair');
    await expect(items(page, 'Projects')).toHaveCount(1);
  });
});
