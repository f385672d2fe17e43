import { Page } from '@playwright/test';
import { expectAccessible } from '../support/accessible';
import { type, typeDate } from '../support/keyboard';
import { expect, signIn, test } from './support/tally';

const topRow = (page: Page) => page.locator('[aria-rowindex="2"]');
const editor = (page: Page) => page.getByRole('dialog');
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

async function edit(page: Page, fields: Record<string, string>) {
  await topRow(page).getByRole('button').press('Enter');
  for (const [label, text] of Object.entries(fields)) {
    await type(editor(page).getByLabel(label), text);
  }
}

async function startTimer(page: Page) {
  await page.getByLabel('Project').selectOption('Foghorn Radio app');
  await type(page.getByLabel('Note'), 'Timed <b>work</b>');
  await button(page, 'Start').click();
}

/** The seconds of each entry that the timer has logged on the server. */
async function logged(page: Page) {
  const entries: { note: string; seconds: number }[] = await (
    await page.request.get('/api/entries')
  ).json();
  return entries.filter(({ note }) => note.startsWith('Timed')).map(({ seconds }) => seconds);
}

const setClock = (page: Page, time: string) =>
  page.clock.setFixedTime(new Date(`2099-03-02T${time}`));

test('the timer waits, survives a reload, and logs the time on the clock', async ({ page }) => {
  await setClock(page, '09:00:00');
  await signIn(page, 'member', '/time');
  await page.getByLabel('Start delay').selectOption('10 seconds');
  await startTimer(page);
  await expect(page.getByText('About to start')).toBeVisible();

  await setClock(page, '10:30:10');
  await page.reload();
  await expect(page.getByRole('timer')).toHaveText('1:30:00');
  await button(page, 'Stop').dblclick();
  await expect(topRow(page)).toContainText(/Foghorn Radio app.*Timed <b>work<\/b>.*Milo.*1:30/);
  await expect(button(page, 'Start')).toBeVisible();
});

test('a timer is shared by tabs, and stopping it in one logs one entry', async ({
  page,
  context,
}) => {
  await setClock(page, '09:00:00');
  await signIn(page, 'member', '/time');
  const tab = await context.newPage();
  await tab.goto('/time');
  await startTimer(page);
  await setClock(page, '09:01:00');
  await expect(tab.getByRole('timer')).toHaveText('0:01:00');

  await button(tab, 'Stop').click();
  for (const each of [page, tab]) {
    await expect(button(each, 'Start')).toBeVisible();
    await expect(topRow(each)).toContainText(/Timed.*Milo/);
  }
  expect(await logged(page)).toEqual([60]);
});

test('an entry is added for an earlier day, without the timer', async ({ page }) => {
  await signIn(page, 'member', '/time');
  const [{ day: yesterday }] = await (await page.request.get('/api/hours?days=2')).json();
  await button(page, 'Add entry').click();
  await type(editor(page).getByLabel('Note'), 'Timed by hand');
  await editor(page).getByLabel('Project').selectOption('Foghorn Radio app');
  await typeDate(editor(page).getByLabel('Day'), yesterday);
  await type(editor(page).getByLabel('Time'), '45m');
  await page.keyboard.press('Enter');

  await expect(button(page, 'Add entry')).toBeFocused();
  await expect.poll(() => logged(page)).toEqual([2700]);
  await expect(page.getByText('10,001 in all')).toBeVisible();
  await expect(topRow(page)).not.toContainText('Timed by hand');
});

test('the table loads older entries as it is scrolled by keyboard, drawing few', async ({
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await signIn(page, 'member', '/time');
  await expect(topRow(page)).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('rowgroup').press('End');
  await expect(page.locator('[aria-rowindex="202"]')).toBeAttached();

  expect(await page.getByRole('row').count()).toBeLessThan(40);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('a member is offered Edit on their own entries alone', async ({ page }) => {
  await signIn(page, 'member', '/time');
  await expect(topRow(page)).toBeVisible();
  await startTimer(page);
  await button(page, 'Stop').click();
  await expect(topRow(page)).toContainText(/Timed.*Milo.*Edit/);

  const others = page.locator('app-entry-row').filter({ hasNotText: 'Milo' });
  await expect(others.first()).toBeVisible();
  await expect(others.getByRole('button')).toHaveCount(0);
});

test('another browser sees an edit and a deletion', async ({ page, otherPage }) => {
  await signIn(page, 'admin', '/time');
  await signIn(otherPage, 'member', '/time');
  await edit(page, { Note: 'Seen elsewhere', Time: '7:05' });
  await page.keyboard.press('Enter');
  await expect(topRow(page).getByRole('button')).toBeFocused();
  await expect(topRow(otherPage)).toContainText(/Seen elsewhere.*7:05/);

  await edit(page, {});
  page.once('dialog', (dialog) => dialog.accept());
  await button(page, 'Delete').click();
  await expect(page.getByRole('region', { name: 'Entries' })).toBeFocused();
  await expect(otherPage.getByText('9,999 in all')).toBeVisible();
  await expect(topRow(otherPage)).not.toContainText('Seen elsewhere');
});

test('a duration is saved however it is written', async ({ page }) => {
  await signIn(page, 'admin', '/time');
  for (const Time of ['1.5', '1,5', '90m', '1h 30m']) {
    await edit(page, { Note: `Timed as ${Time}`, Time });
    await expect(editor(page).getByLabel('Time')).toHaveValue(Time);
    await expect(editor(page).getByLabel('Time')).toHaveAccessibleDescription('Read as 1:30.');
    await page.keyboard.press('Enter');
    await expect(editor(page)).toBeHidden();
    expect(await logged(page)).toEqual([5400]);
  }
});

test('a draft can be undone, redone and reverted, and is not left unasked', async ({ page }) => {
  await signIn(page, 'admin', '/team');
  await page.getByRole('link', { name: 'Time' }).click();
  await edit(page, { Note: 'One' });
  const note = editor(page).getByLabel('Note');
  await note.press('!');
  await button(page, 'Undo').click();
  await expect(note).toHaveValue('One');
  await button(page, 'Redo').click();

  const ways = [
    () => page.keyboard.press('Escape'),
    () => page.evaluate(() => history.back()),
    () => page.evaluate(() => void setTimeout(() => location.reload())),
  ];
  for (const leave of ways) {
    const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
    await Promise.all([asked, leave()]);
    await expect(note).toHaveValue('One!');
    await expect(page).toHaveURL('/time');
  }

  await button(page, 'Revert').click();
  await expect(page.getByText('Unsaved changes')).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(topRow(page).getByRole('button')).toBeFocused();
});

test.describe('when things go wrong', () => {
  test.use({ allowFailedRequests: true });

  test('an edit made elsewhere meanwhile shows as a conflict, and neither is lost', async ({
    page,
    otherPage,
  }) => {
    await signIn(page, 'admin', '/time');
    await signIn(otherPage, 'admin', '/time');
    await edit(page, { Note: 'Mine' });
    await edit(otherPage, { Note: 'Theirs', Time: '7:05' });
    await button(otherPage, 'Save').click();
    await expect(topRow(page)).toContainText('Theirs');

    await expect(editor(page).getByRole('alert')).toContainText('Note is now “Theirs”');
    await expect(editor(page).getByLabel('Time')).toHaveValue('7:05');
    await expectAccessible(page);

    await button(page, 'Keep mine').press('Enter');
    await page.keyboard.press('Enter');
    await expect(topRow(otherPage)).toContainText(/Mine.*7:05/);
  });

  test('bad input is named, and a deleted entry’s draft can be kept', async ({ page }) => {
    await signIn(page, 'admin', '/time');
    await edit(page, { Note: 'Rescued', Time: '25:00' });
    await page.keyboard.press('Enter');
    await expect(editor(page).getByLabel('Time')).toHaveAccessibleDescription(/24:00/);
    await type(editor(page).getByLabel('Time'), '2:00');
    const day = await editor(page).getByLabel('Day').inputValue();
    await editor(page).getByLabel('Day').press('Backspace');
    await button(page, 'Save').click();
    await expect(editor(page).getByLabel('Day')).toHaveAccessibleDescription(/real date/);
    await typeDate(editor(page).getByLabel('Day'), day);

    await page.request.delete('/api/entries/e10000');
    await expect(editor(page).getByRole('alert')).toContainText('has been deleted');
    await expectAccessible(page);
    await button(page, 'Save as my new entry').click();
    await expect(topRow(page)).toContainText(/Rescued.*Ada.*2:00/);
  });

  test('time whose answer was lost is logged once, and its deletion stays', async ({ page }) => {
    await signIn(page, 'member', '/time');
    await expect(topRow(page)).toBeVisible();
    await startTimer(page);
    await page.route('/api/entries', (route) => route.fetch().then(() => route.abort()));
    await button(page, 'Stop').click();
    await expect.poll(() => logged(page)).toHaveLength(1);
    await expect(topRow(page)).toContainText(/Not saved yet.*Timed/);
    page.once('dialog', (dialog) => dialog.accept());
    await edit(page, {});
    await button(page, 'Delete').click();
    await expect(topRow(page)).not.toContainText('Timed');

    await page.unrouteAll({ behavior: 'wait' });
    await page.reload();
    await expect.poll(() => logged(page)).toEqual([]);
    await expect(page.getByText('10,000 in all')).toBeVisible();
  });
});
