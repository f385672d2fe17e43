import type { Observable } from 'rxjs';
import type { StateOptions } from '../runtime/owner';
import type { Patch } from '../values/patched';
import type { Change } from '../store/pending';
import type { StateStream } from '../stream/state-stream';

export interface EntityOptions<T, Id> extends StateOptions {
  /** The string or number that identifies a row. */
  readonly id: (row: T) => Id;
}

/** Rows by id, in insertion order. Changing one costs the same at any size. */
export interface EntityStore<T, Id = string> {
  readonly all$: StateStream<readonly T[]>;
  /** Emits only when rows come, go or move. */
  readonly ids$: StateStream<readonly Id[]>;
  /** One row, or `undefined` while there is none. Changes to other rows do not wake it. */
  one(id: Id): StateStream<T | undefined>;
  /** Replaces the rows. Those that did not change keep their identity; pending changes stay on top. */
  setAll(rows: readonly T[]): void;
  /** Replaces the rows that have these ids, and appends the others. */
  upsert(rows: readonly T[]): void;
  /**
   * Writes one confirmed row. `reducer` gets `undefined` if there is none, and returns `undefined`
   * to remove it. It runs again on the answer of a `load` under way, so it can compare versions.
   * A row that it gives a new id keeps its place and its pending changes. A taken id is refused.
   */
  update(id: Id, reducer: (row: T | undefined) => T | undefined): void;
  /** Changes some fields of a confirmed row, its id included. Does nothing if there is none. */
  patch(id: Id, partial: Patch<T>): void;
  remove(id: Id): void;
  /**
   * Shows a change to one row. `reducer` gets `undefined` if there is no row, and returns
   * `undefined` to remove it. A removal that is rolled back returns the row to its place.
   */
  optimistic(id: Id, reducer: (row: T | undefined) => T | undefined): Change;
  /**
   * `setAll` with the answer to a request, keeping the writes made while it was under way, so that
   * a slow answer cannot undo a save or a pushed change. Use it as the `fetch` of a query that
   * has no params. An answer that a later `load` or `setAll` has overtaken is dropped.
   * It emits how many rows came, so that a query whose reload fails still has data.
   */
  load(rows$: Observable<readonly T[]>): Observable<number>;
}
