import { expect, Page } from '@playwright/test';
import { Ledger } from './chaos-ledger';
import { User } from './chaos-user';

type Check = (page: Page, ledger: Ledger) => Promise<void>;

const texts = async (page: Page, selector: string): Promise<string[]> =>
  (await page.locator(selector).allTextContents()).map((text) => text.trim());
const column = (ledger: Ledger, sql: string): string[] =>
  ledger.rows<object>(sql).flatMap((row) => Object.values(row).map(String));
const digits = (text: string): string => String(Number(text.replace(/\D/g, '')));

const CHECKS: Record<string, Check> = {
  async Team(page, ledger) {
    await page
      .getByRole('button', { name: 'Cancel' })
      .evaluateAll((buttons) => buttons.forEach((button) => (button as HTMLElement).click()));
    expect(
      await texts(page, 'app-member-row :is(strong, .muted, app-unsaved-mark .badge)'),
    ).toEqual(column(ledger, 'SELECT name, email FROM demo_members ORDER BY rowid'));
  },

  async Time(page, ledger) {
    const [count] = await texts(page, '#entries-heading + p');
    expect([digits(count)]).toEqual(column(ledger, 'SELECT count(*) FROM demo_entries'));
    expect(await texts(page, 'app-entry-row .badge')).toEqual([]);
    const shown = await texts(page, 'app-entry-row :is([title], .number)');
    const time = `format('%d:%02d', seconds / 3600, seconds / 60 % 60)
      || iif(seconds % 60, format(':%02d', seconds % 60), '')`;
    const sql = `SELECT note, ${time} FROM demo_entries ORDER BY day DESC, rowid DESC LIMIT 30`;
    expect(shown.slice(0, 60)).toEqual(column(ledger, sql));
  },

  async Billing(page) {
    const stored: Record<string, number>[] = await (
      await page.request.get('/api/receivables')
    ).json();
    expect((await texts(page, 'tbody tr:not(.totals) td')).map(digits)).toEqual(
      stored.flatMap((row) =>
        [row['billedCents'], row['creditedCents'], row['balanceCents']].map(String),
      ),
    );
  },

  async Dashboard(page) {
    const days: { seconds: number }[] = await (await page.request.get('/api/hours')).json();
    const hours = days.reduce((sum, { seconds }) => sum + seconds, 0) / 3600;
    expect(await texts(page, '[aria-label="Period total"] .figure')).toEqual([
      `${hours.toFixed(1)} h`,
    ]);
  },
};

/** Compares each page with the database: the open one first, and with no reload. */
export async function expectScreenToMatch(page: Page, ledger: Ledger, user: User): Promise<void> {
  const title = await page.title();
  for (const name of new Set([title, ...Object.keys(CHECKS)])) {
    await user.open(name);
    await user.insist(() => CHECKS[name](page, ledger));
  }
}
