import type { Owner } from '../runtime/owner';
import { Change, PendingChanges, Reducer } from '../store/pending';
import { lockRow } from '../values/lock';
import { reuse } from '../values/reuse';
import { Table } from './table';

/** To a reducer of one row, `undefined` means that there is none. */
export type RowReducer<T> = Reducer<T | undefined>;

/** A row with pending changes. */
interface PendingRow<T, Id> {
  id: Id;
  confirmed: T | undefined;
  readonly changes: PendingChanges<T | undefined>;
  /** A change that began under a former id may still give a row with that id. This corrects it. */
  withCurrentId: RowReducer<T>;
}

/** The confirmed rows and their pending changes. What comes of the two goes to the table. */
export class EntityRows<T, Id> {
  readonly table: Table<T, Id>;

  readonly #owner: Owner;
  readonly #readId: (row: T) => Id;
  readonly #pending = new Map<Id, PendingRow<T, Id>>();

  constructor(owner: Owner, readId: (row: T) => Id) {
    this.#owner = owner;
    this.#readId = readId;
    this.table = new Table(owner.life);
  }

  idOf(row: T): Id {
    const id = row == null ? undefined : this.#readId(row);
    if (typeof id === 'string' || typeof id === 'bigint' || Number.isFinite(id)) return id as Id;
    throw new Error(
      `${this.#owner.label} got a row whose id is ${String(id)}: \`id\` must give a string or number.`,
    );
  }

  confirmed(id: Id): T | undefined {
    const pending = this.#pending.get(id);
    return pending ? pending.confirmed : this.table.places.get(id);
  }

  /** Sets the confirmed row, and shows it with its pending changes on top. */
  confirm(id: Id, row: T | undefined): void {
    this.#check(id, row);
    const pending = this.#pending.get(id);
    if (!pending?.changes.size) {
      if (pending) this.#pending.delete(id);
      return this.table.set(id, row, false);
    }
    pending.confirmed = row;
    this.table.set(id, pending.withCurrentId(pending.changes.overlay(row)), true);
  }

  /** Makes these the confirmed rows, in this order. A bad id in any of them changes nothing. */
  replace(rows: readonly T[]): void {
    const oldIds = [...this.table.places.keys()];
    const ids = rows.map((row) => this.idOf(row));
    // In a first load, or when the store is emptied, there is nothing to compare.
    const oneSideIsEmpty = !oldIds.length !== !ids.length;
    if (oneSideIsEmpty && !this.#pending.size) return this.table.fill(ids, rows);

    ids.forEach((id, index) => {
      const before = this.confirmed(id);
      const row = reuse(before, rows[index]);
      if (row !== before) this.confirm(id, row);
    });
    // Most reloads neither move nor drop a row.
    if (oldIds.every((id, index) => id === ids[index])) return;
    const kept = new Set(ids);
    for (const id of oldIds) if (!kept.has(id)) this.confirm(id, undefined);
    this.table.putFirst(kept);
  }

  /** Before `reducer` gives a row a new id: checks that id, and hands it the pending changes. */
  claim(from: Id, to: Id, reducer: RowReducer<T>): void {
    if (this.table.places.has(to)) {
      throw new Error(
        `${this.#owner.label} cannot change id ${from} to ${to}, which is taken: remove that row first.`,
      );
    }
    const pending = this.#pending.get(from);
    if (!pending) return;
    const { withCurrentId: earlier } = pending;
    const rename: RowReducer<T> = (row) => (row && this.idOf(row) === from ? reducer(row) : row);
    pending.withCurrentId = (row) => rename(earlier(row));
    pending.id = to;
    this.#pending.delete(from);
    this.#pending.set(to, pending);
  }

  /** Opens a change to one row. `write` is how the change reaches the confirmed row. */
  optimistic(
    id: Id,
    reducer: RowReducer<T>,
    write: (id: Id, reducer: RowReducer<T>) => void,
  ): Change {
    const pending = this.#pending.get(id) ?? {
      id,
      confirmed: this.confirmed(id),
      changes: new PendingChanges<T | undefined>(this.#owner),
      withCurrentId: (row) => row,
    };
    const change: RowReducer<T> = (before) => {
      const row = reducer(before);
      this.#check(pending.id, pending.withCurrentId(row));
      return row;
    };
    return pending.changes.open(pending.confirmed, change, (settle) => {
      const { withCurrentId } = pending;
      this.#pending.set(pending.id, pending);
      write(pending.id, (row) => withCurrentId(settle(row)));
    });
  }

  dropChanges(): void {
    this.#pending.forEach(({ changes }) => changes.clear());
  }

  #check(id: Id, row: T | undefined): void {
    if (row !== undefined && this.idOf(row) !== id) {
      throw new Error(`${this.#owner.label} cannot change id ${id} here: patch the confirmed row.`);
    }
    lockRow(row);
  }
}
