import type { Observable } from 'rxjs';
import type { Invalidatable } from '../runtime/invalidatable';
import type { Eventual } from '../runtime/request';
import type { StateStream } from '../stream/state-stream';
import type {
  Cached,
  CacheOptions,
  FollowOptions,
  ParamsSource,
  QueryEntries,
  QueryState,
} from './query-types';

/** One answer of the server. */
export interface Page<T, C> {
  readonly rows: readonly T[];
  /** The cursor of the next page: an offset, a page number or a token. None at the end. */
  readonly next?: C | null;
  /** How many rows there are in all, if the server says. */
  readonly total?: number;
}

/** The pages that have been loaded, as one list. */
export interface Rows<T> {
  readonly rows: readonly T[];
  readonly total: number | undefined;
  readonly hasMore: boolean;
}

export type PagedState<T> = QueryState<Rows<T>> & {
  /** Whether `more()` has been called, and its page is not there yet. */
  readonly loadingMore: boolean;
};

export interface PagedQueryOptions<T, P, C> extends CacheOptions<Rows<NoInfer<T>>> {
  /** Asks for one page. The first has no cursor. */
  readonly fetch: (params: P, cursor?: C) => Eventual<Page<T, C>>;
  /** Tells rows apart, so that one which has moved to the next page does not show twice. */
  readonly id: (row: T) => unknown;
}

/** The state of an endless list. Subscribing is what loads its first page. */
export interface PagedList<T> extends StateStream<PagedState<T>> {
  /** Loads the next page, once however often it is called. At the end it does nothing. */
  more(): void;
}

/** The list for one set of params. */
export interface PagedEntry<T> extends PagedList<T>, Invalidatable {
  /** One value, for resolvers: the rows if they are fresh, or else after the next load. */
  load(options?: { refresh?: boolean }): Observable<Rows<T>>;
  remove(): void;
  settled(): Observable<never>;
}

/** A cached request that comes in pages. Call it with params to get their list. */
export interface PagedQuery<T, P = void> extends QueryEntries<readonly T[], P> {
  (params: P): PagedEntry<T>;
  /** The list for the latest params. While they are null or undefined it waits. */
  follow(params: ParamsSource<P>, options?: FollowOptions): PagedList<T>;
  /** The lists whose params `matches` accepts. */
  where(matches: (params: P) => boolean): QueryEntries<readonly T[], P>;
  /** The confirmed rows of the lists, as they are now. It loads nothing. */
  cached(): Cached<Rows<T>, P>[];
}
