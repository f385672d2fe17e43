import { from, map, merge, Observable, of, switchMap, tap } from 'rxjs';
import { createPagedQuery } from '../query/paged-query';
import type { Page, PagedQuery } from '../query/paged-types';
import { createQuery, FullQuery } from '../query/query';
import type { OfflineQuery } from '../query/query-types';
import type { Invalidatable } from '../runtime/invalidatable';
import type { Owner } from '../runtime/owner';
import { requestFrom } from '../runtime/request';
import type { Change } from '../store/pending';
import { batch } from '../stream/scheduler';
import { Patch, patched } from '../values/patched';
import type { CollectionOptions, RowReducer } from './collection-types';
import { Flights } from './flights';
import { RowKeys } from './row-keys';

type ListReducer<T, P> = (rows: readonly T[], params: P) => readonly T[];

/**
 * The lists and details of a collection, and the way to one row in all of them. Rows go by their key,
 * which stays the same when their id changes: see `RowKeys`.
 */
export class Views<T, Id, P, C> implements Invalidatable {
  readonly keys = new RowKeys<Id>();
  readonly flights = new Flights<T>();
  readonly lists: PagedQuery<T, P>;
  readonly details: FullQuery<T | undefined, Id>;
  /** Set if the collection works offline. */
  unsent?: {
    /** The row with this key, if its creation is waiting. The server does not know it yet. */
    row(key: unknown): T | undefined;
    /** Shows a change on that row too, which is in no list's confirmed data. */
    optimistic(key: unknown, reducer: RowReducer<T>): Change;
    /** Emits once this tab knows which of those rows another tab has sent. */
    readonly known$: Observable<unknown>;
  };

  constructor(
    private readonly owner: Owner,
    private readonly options: Omit<
      CollectionOptions<T, Id, P, C, never>,
      'create' | 'preview' | 'offline'
    >,
    offline?: { readonly lists: OfflineQuery; readonly details: OfflineQuery },
  ) {
    const { name, invalidateOn, ...settings } = options;
    this.lists = createPagedQuery<T, P, C>({
      ...settings,
      name: name && `${name} lists`,
      offline: offline?.lists,
      fetch: (params, cursor) => this.#fetchPage(params, cursor),
    });
    this.details = createQuery<T | undefined, Id>({
      ...settings,
      name: name && `${name} details`,
      offline: offline?.details,
      fetch: (id) => this.#fetchDetail(this.keys.keyOf(id)),
      seed: (id) => this.#seed(this.keys.keyOf(id)),
    });
    owner.listen(invalidateOn, () => this.invalidate());
    owner.listen(owner.resets$, () => this.keys.clear());
  }

  keyOf(row: T): unknown {
    return this.keys.keyOf(this.options.id(row));
  }

  /** The confirmed row, from whichever list or detail loaded it last. */
  find(key: unknown): T | undefined {
    const holders = [
      ...this.lists.cached().map(({ data, age }) => ({ rows: data.rows, age })),
      ...this.details.cached().map(({ data, age }) => ({ rows: data ? [data] : [], age })),
    ];
    for (const { rows } of holders.sort((a, b) => a.age - b.age)) {
      const row = rows.find((candidate) => this.keyOf(candidate) === key);
      if (row !== undefined) return row;
    }
    return undefined;
  }

  /** Says that a row has this id now. If another had it before, its detail is no longer this id's. */
  claim(id: Id): void {
    if (this.keys.claim(id)) this.details.where((other) => other === id).remove();
  }

  detailOf(key: unknown): ReturnType<FullQuery<T | undefined, Id>['where']> {
    return this.details.where((id) => this.keys.keyOf(id) === key);
  }

  apply(key: unknown, reducer: RowReducer<T>): void {
    batch(() => {
      this.lists.update(this.#inList(key, reducer));
      this.details.update(this.#inDetail(key, reducer));
    });
  }

  optimistic(key: unknown, reducer: RowReducer<T>): Change {
    const parts: Change[] = [];
    const change: Change = {
      commit: () => batch(() => parts.forEach((part) => part.commit())),
      rollback: () => batch(() => parts.forEach((part) => part.rollback())),
    };
    batch(() => {
      try {
        parts.push(this.lists.optimistic(this.#inList(key, reducer)));
        parts.push(this.details.optimistic(this.#inDetail(key, reducer)));
        if (this.unsent) parts.push(this.unsent.optimistic(key, reducer));
      } catch (error) {
        change.rollback();
        throw error;
      }
    });
    return change;
  }

  /** A reducer that puts a new row into a list, unless that has it. */
  adding(row: T): ListReducer<T, P> {
    const { place = (rows: readonly T[]) => [...rows, row] } = this.options;
    const key = this.keyOf(row);
    return (rows, params) =>
      rows.some((other) => this.keyOf(other) === key) ? rows : place(rows, row, params);
  }

  /** A new id shows once the server has accepted it: until then it may be another row's. */
  editedButForId(row: T, changes: Partial<T>): T {
    const { id } = this.options;
    const keepsId = ([field, value]: [string, unknown]): boolean =>
      id(patched(row, { [field]: value } as Patch<T>)) === id(row);
    return patched(row, Object.fromEntries(Object.entries(changes).filter(keepsId)) as Patch<T>);
  }

  invalidate(options?: { afterWrite?: boolean }): void {
    batch(() => {
      this.lists.invalidate(options);
      this.details.invalidate(options);
    });
  }

  settled(): Observable<never> {
    return merge(this.lists.settled(), this.details.settled());
  }

  #inList(key: unknown, reducer: RowReducer<T>): ListReducer<T, P> {
    return (rows) => {
      const index = rows.findIndex((row) => this.keyOf(row) === key);
      if (index < 0) return rows;
      const row = reducer(rows[index]);
      if (row === rows[index]) return rows;
      const copy = rows.slice();
      if (row === undefined) copy.splice(index, 1);
      else copy[index] = row;
      return copy;
    };
  }

  #inDetail(key: unknown, reducer: RowReducer<T>): (row: T | undefined) => T | undefined {
    return (row) => (row !== undefined && this.keyOf(row) === key ? reducer(row) : row);
  }

  #fetchPage(params: P, cursor: C | undefined): Observable<Page<T, C>> {
    return from(this.options.list(params, cursor)).pipe(
      map((answer) => this.#asPage(answer)),
      switchMap((page) => this.unsent?.known$.pipe(map(() => page)) ?? of(page)),
      switchMap((page) => this.#onceIdsAreKnown(page.rows).pipe(map(() => page))),
      tap(({ rows }) => rows.forEach((row) => this.claim(this.options.id(row)))),
    );
  }

  #asPage(answer: readonly T[] | Page<T, C>): Page<T, C> {
    const page = Array.isArray(answer) ? { rows: answer, total: answer.length } : answer;
    if (Array.isArray((page as Page<T, C> | null)?.rows)) return page as Page<T, C>;
    throw new TypeError(
      `${this.owner.label} got a list with no rows: map the answer to an array, or to { rows, next }.`,
    );
  }

  /**
   * A page may hold a row that is being written under an id that only the write's answer will tell.
   * It would then show beside its preview, or lose its pending changes, so the page waits for that.
   */
  #onceIdsAreKnown(rows: readonly T[]): Observable<unknown> {
    const isThere = (key: unknown): boolean => {
      const id = this.keys.idOf(key);
      return rows.some((row) => this.options.id(row) === id);
    };
    const unsure = this.flights.all.filter(({ key, mayChangeId }) => mayChangeId && !isThere(key));
    return this.flights.after(unsure);
  }

  #fetchDetail(key: unknown): Observable<T> {
    const unsent = this.unsent?.row(key);
    if (unsent !== undefined) return of(unsent);
    const unsure = this.flights.all.filter((flight) => flight.key === key && flight.mayChangeId);
    return this.flights.after(unsure).pipe(switchMap(() => this.get(key)));
  }

  /** Asks the server for one row, under the id that it has now. */
  get(key: unknown): Observable<T> {
    return requestFrom(this.owner, () => {
      const id = this.keys.idOf(key);
      if (this.options.get) return this.options.get(id);
      throw new Error(`${this.owner.label} has not loaded the row ${id}: give it a \`get\`.`);
    });
  }

  #seed(key: unknown): T | undefined {
    return this.find(key) ?? this.flights.all.find((flight) => flight.key === key)?.preview;
  }
}
