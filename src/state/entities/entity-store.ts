import { assertInInjectionContext } from '@angular/core';
import { defer, finalize, map, Observable, take, takeUntil } from 'rxjs';
import { lock } from '../core/lock';
import { Owner, StateOptions } from '../core/owner';
import { Patch, patched } from '../core/patched';
import { Change, Pending, Reducer } from '../core/pending';
import { reuse } from '../core/reuse';
import { assertNoLoop, batch } from '../core/scheduler';
import { StateStream } from '../core/state-stream';
import { inspect } from '../devtools/inspect';
import { Slot, Table } from './table';

export interface EntityOptions<T, Id> extends StateOptions {
  /** The string or number that identifies a row. */
  readonly id: (row: T) => Id;
}

type Write<T, Id> = readonly [Id, Reducer<T | undefined>];

/** Rows by id, in insertion order. Changing one costs the same at any size. */
export class EntityStore<T, Id = string> {
  readonly all$: StateStream<readonly T[]>;
  /** Emits only when rows come, go or move. */
  readonly ids$: StateStream<readonly Id[]>;

  private readonly table: Table<T, Id>;
  /** For each `load` under way, the writes made since it began. */
  private readonly journals = new Set<Write<T, Id>[]>();

  /** @internal */
  constructor(
    private readonly identify: (row: T) => Id,
    private readonly owner: Owner,
  ) {
    this.table = new Table(owner.life);
    this.all$ = this.table.all$;
    this.ids$ = this.table.ids$;
    owner.onReset(() => {
      this.table.slots.forEach((slot) => slot.pending?.layers.clear());
      this.setAll([]);
    });
  }

  /** One row, or `undefined` while there is none. Changes to other rows do not wake it. */
  one(id: Id): StateStream<T | undefined> {
    return this.table.one(id);
  }

  /** Replaces the rows. Those that did not change keep their identity; pending changes stay on top. */
  setAll(rows: readonly T[]): void {
    this.#edit(() => {
      this.#replace(rows);
      this.journals.clear();
    });
  }

  /** Replaces the rows that have these ids, and appends the others. */
  upsert(rows: readonly T[]): void {
    const writes = rows.map((row): Write<T, Id> => [this.#idOf(row), (old) => reuse(old, row)]);
    this.#edit(() => writes.forEach((write) => this.#write(write)));
  }

  /**
   * Writes one confirmed row. `reducer` gets `undefined` if there is none, and returns `undefined`
   * to remove it. It runs again on the answer of a `load` under way, so it can compare versions.
   */
  update(id: Id, reducer: (row: T | undefined) => T | undefined): void {
    this.#edit(() => this.#write([id, reducer]));
  }

  /** Changes some fields of a confirmed row. Does nothing if there is none. */
  patch(id: Id, partial: Patch<T>): void {
    this.update(id, (row) => row && patched<T>(row, partial));
  }

  remove(id: Id): void {
    this.update(id, () => undefined);
  }

  /**
   * Shows a change to one row. `reducer` gets `undefined` if there is no row, and returns
   * `undefined` to remove it. A removal that is rolled back returns the row to its place.
   */
  optimistic(id: Id, reducer: (row: T | undefined) => T | undefined): Change {
    assertNoLoop(this.owner.label);
    const slot: Slot<T, Id> = this.table.slot(id);
    const pending = (slot.pending ??= new Pending(
      (confirm) => (confirm ? this.#write([id, confirm]) : this.table.put(slot, slot.confirmed)),
      this.owner.report,
    ));
    return pending.add((row) => this.#checked(id, reducer(row)), slot.confirmed);
  }

  /**
   * `setAll` with the answer to a request, keeping the writes made while it was under way, so that
   * a slow answer cannot undo a save or a pushed change. Use it as the `fetch` of a query that
   * has no params. An answer that a later `load` or `setAll` has overtaken is dropped.
   * It emits how many rows came, so that a query whose reload fails still has data.
   */
  load(rows$: Observable<readonly T[]>): Observable<number> {
    return defer(() => {
      const journal: Write<T, Id>[] = [];
      this.journals.add(journal);
      return rows$.pipe(
        take(1),
        map((rows) => {
          if (this.journals.has(journal)) this.#edit(() => this.#land(rows, journal));
          return rows.length;
        }),
        takeUntil(this.owner.resets$),
        finalize(() => this.journals.delete(journal)),
      );
    });
  }

  #edit(work: () => void): void {
    assertNoLoop(this.owner.label);
    batch(work);
  }

  #replace(rows: readonly T[]): void {
    const ids = rows.map((row) => this.#idOf(row));
    this.table.replace(ids, (old, index) => this.#checked(ids[index], reuse(old, rows[index])));
  }

  #land(rows: readonly T[], journal: Write<T, Id>[]): void {
    this.#replace(rows);
    journal.forEach((write) => this.#apply(write));
    // The loads that began earlier are outdated now.
    for (const other of this.journals) {
      this.journals.delete(other);
      if (other === journal) return;
    }
  }

  #write(write: Write<T, Id>): void {
    this.#apply(write);
    for (const journal of this.journals) journal.push(write);
  }

  #apply([id, reducer]: Write<T, Id>): void {
    const slot = this.table.slot(id);
    this.table.put(slot, this.#checked(id, reducer(slot.confirmed)));
  }

  #idOf(row: T): Id {
    const id = row == null ? undefined : this.identify(row);
    if (typeof id === 'string' || typeof id === 'bigint' || Number.isFinite(id)) return id as Id;
    throw new Error(
      `${this.owner.label} got a row whose id is ${String(id)}: \`id\` must give a string or number.`,
    );
  }

  #checked(id: Id, row: T | undefined): T | undefined {
    if (row !== undefined && this.#idOf(row) !== id) {
      throw new Error(
        `${this.owner.label} cannot change id ${id}: remove the row and add another.`,
      );
    }
    return ngDevMode ? lock(row, true) : row;
  }
}

/**
 * Creates a store for a large collection whose rows change one at a time.
 *
 * @example
 * private readonly entries = createEntityStore({ id: (entry: Entry) => entry.id });
 */
export function createEntityStore<T, Id = string>(
  options: EntityOptions<T, Id>,
): EntityStore<T, Id> {
  if (ngDevMode) assertInInjectionContext(createEntityStore);
  const owner = new Owner('Entity store', options);
  const store = new EntityStore(options.id, owner);
  if (ngDevMode) inspect(owner, store.all$, (rows) => store.setAll(rows));
  return store;
}
