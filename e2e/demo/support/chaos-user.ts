import { expect, Locator, Page } from '@playwright/test';
import { Ledger } from './chaos-ledger';
import { Random } from './chaos-network';

export const ACTIONS = [
  'addMember',
  'renameMember',
  'removeMember',
  'logTime',
  'editEntry',
  'deleteEntry',
  'postCredit',
] as const;

/** Nobody among the first members is removed, so their rows can be found by position. */
const KEPT_MEMBERS = 4;

// Late answers move the page and the focus at any moment, so each gesture is made in one step.
const press = (button: Locator): Promise<void> => button.dispatchEvent('click');

/** Sets the controls whose labels start with these words, then submits if it is a form. */
const fillIn = (area: Locator, values: Record<string, string>): Promise<void> =>
  area.evaluate((element, values) => {
    for (const [name, value] of Object.entries(values)) {
      const labels = [...element.querySelectorAll('label')];
      const control = labels.find((label) => label.textContent.startsWith(name))!.control!;
      Object.assign(control, { value });
      for (const type of ['input', 'change']) control.dispatchEvent(new Event(type));
    }
    if (element instanceof HTMLFormElement) element.requestSubmit();
  }, values);

/** An admin who makes one write with each action, and does not wait to see how it ends. */
export class User {
  private count = 0;
  private deletions = 0;
  private readonly dismissed = new Set<string>();

  constructor(
    private readonly page: Page,
    private readonly ledger: Ledger,
    private readonly random: Random,
  ) {
    page.on('dialog', (dialog) => dialog.accept());
  }

  async open(name: string): Promise<void> {
    await press(this.page.getByRole('link', { name, exact: true }));
    await expect(this.page.getByRole('heading', { name, level: 1 })).toBeVisible();
  }

  /** Takes up each offer to try again, until `check` passes. */
  async insist(check: () => Promise<void>): Promise<void> {
    const offers = this.page.locator('app-query-view').getByRole('button', { name: 'Try again' });
    await expect(async () => {
      await offers.evaluateAll((buttons) =>
        buttons.forEach((button) => (button as HTMLElement).click()),
      );
      await check();
    }).toPass({ intervals: [50, 100, 250], timeout: 60_000 });
  }

  async addMember(): Promise<void> {
    await this.open('Team');
    const name = `Added ${++this.count}`;
    const form = this.page.getByRole('form', { name: 'Add a member' });
    const values = { Name: name, Email: `${this.count}@chaos.test`, Password: 'acorn cup' };
    await this.write(name, () => fillIn(form, values));
  }

  async renameMember(): Promise<void> {
    await this.open('Team');
    const name = `Renamed ${++this.count}`;
    const row = this.page.locator('app-member-row').nth(this.pick(KEPT_MEMBERS));
    await this.reach(row);
    // After a failure, the field is open already.
    await press(row.getByRole('button', { name: /^Rename/ }).or(row.getByRole('textbox')));
    await this.write(name, () => fillIn(row.locator('form'), { 'New name': name }));
  }

  async removeMember(): Promise<void> {
    const member = this.ledger
      .rows<{ id: string; email: string }>('SELECT id, email FROM demo_members ORDER BY rowid')
      .slice(KEPT_MEMBERS)
      .findLast(({ id }) => !this.dismissed.has(id));
    if (!member) return this.addMember();
    this.dismissed.add(member.id);
    await this.open('Team');
    const email = this.page.getByText(member.email, { exact: true });
    const row = this.page.locator('app-member-row').filter({ has: email });
    await press(await this.reach(row.getByRole('button', { name: 'Remove' })));
    await this.write(`remove ${member.id}`, () => press(this.button('Yes, remove')));
  }

  async logTime(): Promise<void> {
    await this.open('Time');
    const note = `Timed ${++this.count}`;
    const timer = this.page.getByRole('region', { name: 'Timer' });
    await this.reach(timer.locator('option[value=p1]'));
    await this.reach(this.button('Start'));
    await fillIn(timer, { Project: 'p1', Note: note });
    await press(this.button('Start'));
    await this.write(note, () => press(this.button('Stop')));
  }

  async editEntry(): Promise<void> {
    const editor = await this.openEntry();
    const values = { Note: `Edited ${++this.count}`, Time: `${1 + this.pick(8)}:15` };
    await this.write(values.Note, () => fillIn(editor, values));
    await expect(editor).toHaveCount(0);
  }

  async deleteEntry(): Promise<void> {
    const editor = await this.openEntry();
    await this.write(`deletion ${this.deletions++}`, () => press(this.button('Delete')));
    await expect(editor).toHaveCount(0);
  }

  async postCredit(): Promise<void> {
    await this.open('Billing');
    const cents = 100 + ++this.count;
    const form = this.page.getByRole('form', { name: 'Post a credit' });
    await this.reach(this.button('Post credit'));
    await this.reach(form.locator('option[value=p1]'));
    const values = { Project: 'p1', Amount: (cents / 100).toFixed(2) };
    await this.write(`credit ${cents}`, () => fillIn(form, values));
  }

  private async openEntry(): Promise<Locator> {
    await this.open('Time');
    const buttons = this.page.locator('app-entry-row button');
    await press(await this.reach(buttons.nth(this.pick(6))));
    return this.reach(this.page.locator('dialog[open] form'));
  }

  private write(mark: string, gesture: () => Promise<void>): Promise<void> {
    return this.ledger.enter(this.page, () => gesture().then(() => mark));
  }

  private async reach(target: Locator): Promise<Locator> {
    if (!(await target.count())) {
      await this.insist(async () => expect(await target.count(), `${target}`).toBe(1));
    }
    return target;
  }

  private button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  private pick(count: number): number {
    return Math.floor(this.random() * count);
  }
}
