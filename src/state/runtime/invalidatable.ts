import type { Observable } from 'rxjs';

/** What a command can invalidate: a query, one of its entries, or anything of your own. */
export interface Invalidatable {
  /** With `afterWrite`, a request that is under way is dropped, as it may predate the write. */
  invalidate(options?: { afterWrite?: boolean }): void;
  /** Completes once whatever is watched has reloaded, or failed to. */
  settled?(): Observable<never>;
}
