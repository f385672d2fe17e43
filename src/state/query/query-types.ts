import type { Signal } from '@angular/core';
import type { Observable } from 'rxjs';
import type { QuerySettings } from '../runtime/defaults';
import type { Invalidatable } from '../runtime/invalidatable';
import type { Owner, StateOptions } from '../runtime/owner';
import type { Eventual } from '../runtime/request';
import type { Change } from '../store/pending';
import { Maybe, NONE } from '../values/none';

/** What a query has, which narrows on `status`, and apart from that whether it is `fetching`. */
export type QueryState<T> = {
  readonly fetching: boolean;
  /** Whether `data` belongs to earlier params: see `keepPrevious`. */
  readonly isPrevious: boolean;
} & (
  | { readonly status: 'loading'; readonly data: undefined; readonly error: undefined }
  | { readonly status: 'success'; readonly data: T; readonly error: undefined }
  | { readonly status: 'error'; readonly data: T | undefined; readonly error: unknown }
);

export const WAITING: QueryState<never> = {
  status: 'loading',
  data: undefined,
  error: undefined,
  fetching: false,
  isPrevious: false,
};

export function stateOf<T>(shown: Maybe<T>, error: unknown, fetching: boolean): QueryState<T> {
  const data = shown === NONE ? undefined : shown;
  if (error !== NONE) return { status: 'error', data, error, fetching, isPrevious: false };
  if (shown === NONE) return { ...WAITING, fetching };
  return { status: 'success', data: shown, error: undefined, fetching, isPrevious: false };
}

/** The options of a query on an Observable, with a fixed interval. `QueryConfig` takes more. */
export interface QueryOptions<T, P> extends QuerySettings, StateOptions {
  /** Makes the request. Its first value is the answer. */
  readonly fetch: (params: P) => Observable<T>;
  /** Invalidates the query each time this emits: pushed events, say. */
  readonly invalidateOn?: Observable<unknown>;
}

/** How any kind of query keeps its entries fresh. */
export interface CacheOptions<T> extends Omit<QuerySettings, 'pollInterval'>, StateOptions {
  /** Fetches again this many ms after each answer, while watched. 0 rests. */
  readonly pollInterval?: number | ((state: QueryState<T>) => number);
  /** Invalidates the query each time this emits: pushed events, say. */
  readonly invalidateOn?: Observable<unknown>;
  /** Keeps the data for the next visit: see `offlineQuery`. */
  readonly offline?: OfflineQuery;
}

/** What `offlineQuery` returns. */
export interface OfflineQuery {
  /** @internal */
  attach(owner: Owner): EntryKeeper;
}

/** Follows the entries of a query, in order to keep a copy of them. */
export interface EntryKeeper {
  opened(entry: object, params: unknown): void;
  /** Anything about it may have changed. */
  synced(entry: object): void;
  forgot(entry: object): void;
  /** The app has removed the entry for these params or, with none, all entries. */
  removed(...params: [unknown] | []): void;
}

/** All that `createQuery` takes. */
export interface QueryConfig<T, P> extends CacheOptions<NoInfer<T>> {
  /** Makes the request. Its first value is the answer. */
  readonly fetch: (params: P) => Eventual<T>;
  /** What an empty entry shows while it loads, such as its row in a list. `undefined` if nothing. */
  readonly seed?: (params: NoInfer<P>) => NoInfer<T> | undefined;
}

export interface FollowOptions {
  /** Goes on showing the last params' data, marked `isPrevious`, until the new data is there. */
  readonly keepPrevious?: boolean;
}

/** Params that change. While they are null or undefined, whatever follows them waits. */
export type ParamsSource<P> = Observable<P | null | undefined> | Signal<P | null | undefined>;

/** What an entry holds, without its pending changes. */
export interface Cached<T, P> {
  readonly params: P;
  readonly data: T;
  /** The ms since the data came. Infinity for a seed. */
  readonly age: number;
}

/**
 * All the entries of a query, or some of them. A write to them is one emission. It holds back no
 * request, and is made again on each answer that was under way: so applying `reducer` twice must
 * give what applying it once does.
 */
export interface QueryEntries<T, P> extends Invalidatable {
  /** Changes the confirmed data of each. If `reducer` throws, none changes. */
  update(reducer: (data: T, params: P) => T): void;
  /** Shows one change in each, and in those that load while it is pending. */
  optimistic(reducer: (data: T, params: P) => T): Change;
  /** Forgets their data and errors. The watched ones load afresh. */
  remove(): void;
  /** Marks them as outdated. The watched ones reload. */
  invalidate(options?: { afterWrite?: boolean }): void;
  /** Completes once the watched ones have reloaded, or failed to. */
  settled(): Observable<never>;
}
