import { DatabaseSync } from 'node:sqlite';
import { expect, Page } from '@playwright/test';

/** What the database notes each time that it carries out a write. */
const MARKS = {
  'INSERT ON demo_members': 'new.name',
  'UPDATE ON demo_members': 'new.name',
  'DELETE ON demo_members': "'remove ' || old.id",
  'INSERT ON demo_entries': 'new.note',
  'UPDATE ON demo_entries': 'new.note',
  'DELETE ON demo_entries':
    "'deletion ' || (SELECT count(*) FROM marks WHERE mark LIKE 'deletion %')",
  'INSERT ON demo_credits': "'credit ' || new.cents",
};

/** The writes of these pages wait in the outbox, so each must be stored in the end. */
const DURABLE = ['/time', '/billing'];

interface Write {
  readonly mark: string;
  readonly path: string;
  /** How many notices had been shown before it was made. */
  readonly since: number;
  end?: 'stored' | 'reported';
}

/** In the page: reports each alert and error toast as it appears, but for those about reading. */
function watchNotices(): void {
  const seen = new WeakSet<Element>();
  new MutationObserver(() => {
    for (const notice of document.querySelectorAll('[role=alert], app-toast-list .danger')) {
      if (seen.has(notice) || notice.closest('.banner:is(app-query-view > *)')) continue;
      seen.add(notice);
      const place = notice.closest('app-toast-list') ? 'toast' : location.pathname;
      (window as unknown as { onNotice(place: string): void }).onNotice(place);
    }
  }).observe(document, { childList: true, subtree: true });
}

/** Sets each write that the user made against what the database did and what the screen said. */
export class Ledger {
  private readonly db: DatabaseSync;
  private readonly notices: string[] = [];
  private readonly writes: Write[] = [];

  constructor(databaseFile: string) {
    this.db = new DatabaseSync(databaseFile, { timeout: 5000 });
    this.db.exec('CREATE TABLE marks (mark TEXT)');
    for (const [event, mark] of Object.entries(MARKS)) {
      this.db.exec(
        `CREATE TRIGGER "${event}" AFTER ${event} BEGIN INSERT INTO marks VALUES (${mark}); END`,
      );
    }
  }

  async watch(page: Page): Promise<void> {
    await page.exposeFunction('onNotice', (place: string) => this.notices.push(place));
    await page.addInitScript(watchNotices);
  }

  rows<Row>(sql: string): Row[] {
    return this.db.prepare(sql).all() as Row[];
  }

  /** Enters the write that `make` makes on this page, under the mark that it returns. */
  async enter(page: Page, make: () => Promise<string>): Promise<void> {
    const since = this.notices.length;
    this.writes.push({ mark: await make(), path: new URL(page.url()).pathname, since });
  }

  /**
   * Waits until each write is in the database, or a toast or its own page has said otherwise. Those
   * in the outbox are waited for only if `all` is set.
   */
  async settle({ all = false } = {}): Promise<void> {
    const open = (): string[] => {
      for (const write of this.writes) write.end ??= this.endOf(write);
      return this.writes
        .filter(({ end, path }) => !end && (all || !DURABLE.includes(path)))
        .map(({ mark }) => mark);
    };
    const message = 'writes that were neither stored nor reported';
    await expect.poll(open, { message, intervals: [50], timeout: 45_000 }).toEqual([]);
  }

  /** Fails if a write was carried out twice, and counts those that were and were not at all. */
  audit(): { stored: number; reported: number } {
    const twice = this.rows('SELECT mark FROM marks GROUP BY mark HAVING count(*) > 1');
    expect(twice, 'writes that were carried out twice').toEqual([]);
    const stored = this.writes.filter(({ mark }) => this.has(mark)).length;
    return { stored, reported: this.writes.length - stored };
  }

  close(): void {
    this.db.close();
  }

  private endOf({ mark, path, since }: Write): Write['end'] {
    if (this.has(mark)) return 'stored';
    if (DURABLE.includes(path)) return undefined;
    const places = this.notices.slice(since);
    return places.includes(path) || places.includes('toast') ? 'reported' : undefined;
  }

  private has(mark: string): boolean {
    return !!this.db.prepare('SELECT 1 FROM marks WHERE mark = ?').get(mark);
  }
}
