import type { Observable } from 'rxjs';
import type { FullCommand, Outcome } from '../command/command-types';
import type { Page, PagedQuery } from '../query/paged-types';
import type { FullQuery } from '../query/query';
import type { OfflineQuery } from '../query/query-types';
import type { QuerySettings } from '../runtime/defaults';
import type { Invalidatable } from '../runtime/invalidatable';
import type { OfflineOutcome, Queued, WriteStatus } from '../runtime/outbox-channel';
import type { StateOptions } from '../runtime/owner';
import type { Eventual } from '../runtime/request';
import type { Change } from '../store/pending';
import type { StateStream } from '../stream/state-stream';

/** Returns the row as it should be, or `undefined` to take it out. Repeating it must be harmless. */
export type RowReducer<T> = (row: T) => T | undefined;

/**
 * How to reach a resource, whose rows are `T`, whose lists have the params `P` and the cursor `C`,
 * and whose new rows are made from `F` and answered with `A`. The settings of a query are for
 * `list` and `get`.
 */
export interface CollectionOptions<T, Id, P, C, F, A = T> extends QuerySettings, StateOptions {
  readonly id: (row: T) => Id;
  /** Asks for a list. The answer is all its rows, or one page of them. */
  readonly list: (params: P, cursor?: C) => Eventual<readonly T[] | Page<T, C>>;
  readonly get?: (id: Id) => Eventual<NoInfer<T>>;
  /** Answers with the new row, or nothing. */
  readonly create?: (fields: F) => Eventual<A>;
  /** The row to show until `create` has answered. Its id may be a temporary one. */
  readonly preview?: (fields: F) => NoInfer<T>;
  /** Puts a new row into a list, or leaves it out. At the end of each, unless set. */
  readonly place?: (rows: readonly T[], row: T, params: P) => readonly NoInfer<T>[];
  /** `row` has the changes in it, for a server that only takes PUT. Answers with it, or nothing. */
  readonly update?: (id: Id, changes: Partial<T>, row: T) => Eventual<NoInfer<T> | null | void>;
  /** The fields that no list sorts or filters by. An edit of only these reloads nothing. */
  readonly inPlace?: readonly (keyof NoInfer<T>)[];
  readonly remove?: (id: Id) => Eventual<unknown>;
  /** Invalidates the lists and details each time this emits: pushed events, say. */
  readonly invalidateOn?: Observable<unknown>;
  /** Keeps the rows for the next visit, and the writes until they are sent: see `offlineCollection`. */
  readonly offline?: OfflineCollectionOption<NoInfer<T>>;
}

/** What `offlineCollection` returns. */
export interface OfflineCollectionOption<T> {
  readonly lists: OfflineQuery;
  readonly details: OfflineQuery;
  /** Gives the writes that take the place of the ordinary ones. */
  attach<Id, F>(parts: { readonly options: { id(row: T): Id } }): CollectionWrites<T, Id, F>;
}

/** The writes of a collection, whether ordinary or through the outbox. */
export interface CollectionWrites<T, Id, F> {
  readonly status: WriteStatus;
  create(fields: F): Observable<OfflineOutcome<unknown>>;
  update(id: Id, changes: Partial<T>): Observable<OfflineOutcome<unknown>>;
  remove(id: Id): Observable<OfflineOutcome<unknown>>;
}

/** What every collection has. The streams of a command tell of all its writes. */
export interface CollectionBase<T, Id, P>
  extends Invalidatable, Pick<FullCommand<never, unknown>, 'pending$' | 'error$'> {
  /** The lists, by params. One that is not paged has all its rows, and `hasMore` false. */
  readonly list: PagedQuery<T, P>;
  /** For `track`. It stays the same when a row gets its id from the server, or a new one. */
  keyOf(row: T): unknown;
  /** Shows a change to a row in every list and detail that holds it: for a command of your own. */
  optimistic(id: Id, reducer: RowReducer<T>): Change;
  /** Makes a change that the server has made already, as told by an answer or a pushed event. */
  apply(id: Id, reducer: RowReducer<T>): void;
  pendingFor(id: Id): StateStream<boolean>;
  errorFor(id: Id): StateStream<unknown>;
  clearError(id?: Id): void;
  settled(): Observable<never>;
}

/** What each optional operation adds. `Q` is the further outcome of an offline write. */
export interface CollectionOperations<T, Id, F, A = T, Q = never> {
  get: {
    /** One row by its id. It starts with a list's row, and its data is `undefined` once removed. */
    readonly one: FullQuery<T | undefined, Id>;
  };
  create: { create(fields: F): Observable<Outcome<A extends T ? T : T | undefined> | Q> };
  update: { update(id: Id, changes: Partial<T>): Observable<Outcome<T | undefined> | Q> };
  remove: { remove(id: Id): Observable<Outcome<unknown> | Q> };
}

type Operations<T, Id, F, Given, A> = CollectionOperations<
  T,
  Id,
  F,
  A,
  'offline' extends Given ? Queued : never
>;

/** A resource's lists, details and writes. `Given` names the options, so that it has only those. */
export type Collection<T, Id, P, F, Given, A = T> = CollectionBase<T, Id, P> &
  ('get' extends Given ? Operations<T, Id, F, Given, A>['get'] : unknown) &
  ('create' extends Given ? Operations<T, Id, F, Given, A>['create'] : unknown) &
  ('update' extends Given ? Operations<T, Id, F, Given, A>['update'] : unknown) &
  ('remove' extends Given ? Operations<T, Id, F, Given, A>['remove'] : unknown);
