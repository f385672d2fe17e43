import type { HttpErrorResponse } from '@angular/common/http';
import { inject, InjectionToken } from '@angular/core';
import {
  asyncScheduler,
  MonoTypeOperatorFunction,
  NEVER,
  Observable,
  retry,
  Subscription,
  throwError,
  timer,
} from 'rxjs';

/** Lets specs turn retries off, even where a query or command asks for them. */
export const NO_RETRIES = /* @__PURE__ */ new InjectionToken(ngDevMode ? 'No retries' : '', {
  factory: () => false,
});

export function retryCount(wanted: number): number {
  return inject(NO_RETRIES) ? 0 : wanted;
}

/** Emits after `ms`. A timer of over 24 days would fire at once, so that long means never. */
export function wait(ms: number): Observable<unknown> {
  return ms < 2 ** 31 ? timer(ms) : NEVER;
}

/** Like `wait`, at half the cost in time and heap: each cache entry has one. */
export function after(ms: number, work: () => void): Subscription | undefined {
  return ms < 2 ** 31 ? asyncScheduler.schedule(work, ms) : undefined;
}

/** Up to 1 s, 2 s, 4 s … 30 s, less a random part, so that clients do not return all at once. */
export function backoff(failures: number): number {
  return Math.min(30_000, 500 * 2 ** failures) * (1 - Math.random() / 2);
}

/** Retries what may work next time: network errors, 408, 429 and 5xx. */
export function retryTransient<T>(count: number): MonoTypeOperatorFunction<T> {
  return retry({
    count,
    delay: (error: Partial<HttpErrorResponse> | undefined, failures) => {
      const status = error?.status ?? -1;
      if (![0, 408, 429].includes(status) && !(status >= 500)) return throwError(() => error);
      return wait(Math.max(backoff(failures), retryAfter(error?.headers?.get?.('Retry-After'))));
    },
  });
}

/** The header holds a number of seconds, or a date. */
function retryAfter(header: string | null | undefined): number {
  return (header && (+header * 1000 || Date.parse(header) - Date.now())) || 0;
}
