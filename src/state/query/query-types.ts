import type { Observable } from 'rxjs';
import type { StateOptions } from '../runtime/owner';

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

export interface QuerySettings {
  /** For how many ms an answer is used without asking again. 30 seconds unless set. */
  readonly staleTime?: number;
  /** For how many ms an entry is kept after its last watcher leaves. 5 minutes unless set. */
  readonly gcTime?: number;
  /** How often a network error, 408, 429 or 5xx is retried. 3 unless set. */
  readonly retry?: number;
  /** Fetches again this many ms after each answer, while watched. */
  readonly pollInterval?: number;
  /** Whether stale, watched entries reload when the user returns to the page. True unless set. */
  readonly refetchOnFocus?: boolean;
}

export interface QueryOptions<T, P> extends QuerySettings, StateOptions {
  /** Makes the request. Its first value is the answer. */
  readonly fetch: (params: P) => Observable<T>;
  /** Invalidates the query each time this emits: pushed events, say. */
  readonly invalidateOn?: Observable<unknown>;
}

export interface FollowOptions {
  /** Goes on showing the last params' data, marked `isPrevious`, until the new data is there. */
  readonly keepPrevious?: boolean;
}

/** What a command can invalidate: a query, one of its entries, or anything of your own. */
export interface Invalidatable {
  /** With `afterWrite`, a request that is under way is dropped, as it may predate the write. */
  invalidate(options?: { afterWrite?: boolean }): void;
  /** Completes once whatever is watched has reloaded, or failed to. */
  settled?(): Observable<never>;
}
