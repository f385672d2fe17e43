import { contentKey } from '../values/content-key';
import { isObject } from '../values/equal';
import type { Page } from './paged-types';

/** One pass through a list's pages, from the first: how far it has come, and what it has seen. */
export class PageTrail<T, C> {
  pages = 0;
  /** The cursor of the next page, if there is one. */
  next?: C;
  /** Set if a cursor came round again, which ends the pass. */
  fault?: Error;

  readonly #cursors = new Set<unknown>();
  /** The ids in a list of rows, so that a further page costs only its own length. */
  #known = { rows: [] as readonly T[], ids: new Set<unknown>() };

  constructor(
    private readonly label: string,
    private readonly id: (row: T) => unknown,
  ) {}

  get hasMore(): boolean {
    return this.next !== undefined;
  }

  /** Takes in the next page. It returns `rows`, followed by those of the page that are new. */
  append(rows: readonly T[], page: Page<T, C>): readonly T[] {
    if (!Array.isArray(page?.rows)) {
      throw new Error(`${this.label} got a page with no rows: map the answer to { rows, next }.`);
    }
    const pageIds = page.rows.map((row) => this.#idOf(row));
    const ids = rows === this.#known.rows ? this.#known.ids : this.#idsOf(rows);
    // Rows shift between pages while the server's list changes. The copy that shows already stays.
    const fresh = page.rows.filter((_, index) => addIfNew(ids, pageIds[index]));
    this.#known = { rows: fresh.length ? rows.concat(fresh) : rows, ids };
    this.#advance(page.next ?? undefined);
    return this.#known.rows;
  }

  /** Lets go of the rows that it has seen, unless they are these: or they would be held twice. */
  keepOnly(rows: readonly T[]): void {
    if (rows !== this.#known.rows) this.#known = { rows: [], ids: new Set() };
  }

  #advance(next: C | undefined): void {
    this.pages++;
    this.next = next;
    if (next === undefined || addIfNew(this.#cursors, contentKey(next))) return;
    this.next = undefined;
    this.fault = new RangeError(
      `${this.label} got the cursor ${contentKey(next)} twice: give no \`next\` on the last page.`,
    );
  }

  #idsOf(rows: readonly T[]): Set<unknown> {
    return new Set(rows.map((row) => this.#idOf(row)));
  }

  #idOf(row: T): unknown {
    const id = this.id(row);
    if (id == null) throw new Error(`${this.label} got a row whose id is ${id}: check \`id\`.`);
    return isObject(id) ? contentKey(id) : id;
  }
}

function addIfNew(set: Set<unknown>, item: unknown): boolean {
  if (set.has(item)) return false;
  set.add(item);
  return true;
}
