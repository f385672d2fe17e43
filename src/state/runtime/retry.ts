import { inject, InjectionToken } from '@angular/core';
import { defer, finalize, Observable, retry, throwError } from 'rxjs';
import { wait } from '../operators/wait';
import { isTransient, retryAfter } from './failures';
import { WORK } from './work';

/** A `Retry-After` longer than this is not spent loading: the failure shows instead. */
const LONGEST_WAIT = 60_000;

/** Lets specs turn retries off, even where a query or command asks for them. */
export const NO_RETRIES = /* @__PURE__ */ new InjectionToken('No retries', {
  factory: () => false,
});

/** An operator that subscribes again to a request that failed. */
export type Retries = <T>(request$: Observable<T>) => Observable<T>;

/** Up to 1 s, 2 s, 4 s … 30 s, less a random part, so that clients do not return all at once. */
export function backoff(failures: number): number {
  return Math.min(30_000, 500 * 2 ** failures) * (1 - Math.random() / 2);
}

/** Retries up to `count` times what `retryIf` accepts. Call it in an injection context. */
export function createRetries(count: number, retryIf = isTransient): Retries {
  if (!count || inject(NO_RETRIES)) return (request$) => request$;
  const { retrying } = inject(WORK);

  return (request$) =>
    defer(() => {
      let counted = false;
      const delay = (error: unknown, failures: number): Observable<unknown> => {
        const asked = retryAfter(error);
        if (!retryIf(error) || asked > LONGEST_WAIT) return throwError(() => error);
        if (!counted) {
          counted = true;
          retrying.add(1);
        }
        return wait(Math.max(backoff(failures), asked));
      };
      return request$.pipe(
        retry({ count, delay }),
        finalize(() => counted && retrying.add(-1)),
      );
    });
}
