import { MonoTypeOperatorFunction, shareReplay } from 'rxjs';

/**
 * Runs its source once: from the first subscriber on, and to its end even if everyone leaves. Later
 * subscribers get the last value. After an error, the next subscriber tries again.
 *
 * `resetAll()` does not reach it, so keep a user's data in a query instead.
 */
export function cacheOnce<T>(): MonoTypeOperatorFunction<T> {
  return shareReplay({ bufferSize: 1, refCount: false });
}
