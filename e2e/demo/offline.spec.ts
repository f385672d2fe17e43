import { DatabaseSync } from 'node:sqlite';
import { Page } from '@playwright/test';
import { expectAccessible } from '../support/accessible';
import { type } from '../support/keyboard';
import { expect, signIn, test } from './support/tally';

const row = (page: Page, index: number) => page.locator('app-entry-row').nth(index);
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const notes = (page: Page) => page.locator('app-entry-row [title]');
const unsaved = (page: Page) => page.getByRole('rowgroup').getByText('Not saved yet');

async function save(page: Page, fields: Record<string, string>) {
  const editor = page.getByRole('dialog');
  for (const [label, text] of Object.entries(fields)) await type(editor.getByLabel(label), text);
  await page.keyboard.press('Enter');
  await expect(editor).toBeHidden();
}

async function add(page: Page, Note: string) {
  await button(page, 'Add entry').click();
  await page.getByRole('dialog').getByLabel('Project').selectOption('Foghorn Radio app');
  await save(page, { Note, Time: '0:45' });
}

async function edit(page: Page, index: number, Note: string) {
  await row(page, index).getByRole('button').click();
  await save(page, { Note });
}

async function remove(page: Page, index: number) {
  await row(page, index).getByRole('button').click();
  page.once('dialog', (dialog) => dialog.accept());
  await button(page, 'Delete').click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

async function expectOnTop(page: Page, expected: string[]) {
  const shown = async () => (await notes(page).allTextContents()).slice(0, expected.length);
  await expect.poll(shown).toEqual(expected);
}

test.use({ allowFailedRequests: true, viewport: { width: 1200, height: 1100 } });

test('work done offline outlives its tab and a crash of the API, and is saved once', async ({
  page,
  context,
  api,
}) => {
  test.slow();
  await signIn(page, 'admin', '/time');
  await expect(row(page, 4)).toBeVisible();
  const [, , third, fourth] = await notes(page).allTextContents();

  await context.setOffline(true);
  await edit(page, 0, 'Edited offline');
  await remove(page, 1);
  for (const note of ['Added', 'Regretted']) await add(page, note);
  await remove(page, 0);
  await edit(page, 0, 'Added and edited');
  await expectOnTop(page, ['Added and edited', 'Edited offline', third, fourth]);
  await expect(page.getByText('6 changes are waiting to be saved.')).toBeVisible();
  await expectAccessible(page);
  await page.close();

  // Tally has no service worker, so its files still have to come from the server.
  let isCutOff = true;
  await context.route('/api/**', (route) => (isCutOff ? route.abort() : route.continue()));
  await context.setOffline(false);
  const tabs = [await context.newPage(), await context.newPage()];
  for (const tab of tabs) await tab.goto('/time');
  await expect(row(tabs[1], 2)).toContainText(third);
  await add(tabs[1], 'From the second tab');
  const expected = ['From the second tab', 'Added and edited', 'Edited offline', third, fourth];
  for (const tab of tabs) {
    await expectOnTop(tab, expected);
    await expect(unsaved(tab)).toHaveCount(3);
  }

  // The API dies when it has carried out the first write, before its answer is out.
  let killed: Promise<void> | undefined;
  await context.route('/api/entries/*', async (route) => {
    if (killed) return route.continue();
    killed = route.fetch().then(() => api.kill());
    await killed;
    await route.abort();
  });
  isCutOff = false;
  await expect.poll(() => !!killed, { timeout: 45_000 }).toBe(true);
  await killed;
  await api.start();

  for (const tab of tabs) {
    await expect(unsaved(tab)).toHaveCount(0, { timeout: 45_000 });
    await expect(tab.getByText('10,001 in all')).toBeVisible();
    await expectOnTop(tab, expected);
  }
  const db = new DatabaseSync(api.databaseFile, { readOnly: true });
  const stored = db
    .prepare('SELECT note, version FROM demo_entries ORDER BY day DESC, rowid DESC')
    .all();
  db.close();
  expect(stored).toHaveLength(10_001);
  // A version counts the saves, so it would show an edit that was made twice.
  expect(stored.slice(0, 5)).toEqual(
    [1, 2, 2, 1, 1].map((version, index) => ({ note: expected[index], version })),
  );
});
