import { defer, filter, map, Observable, take, throwIfEmpty } from 'rxjs';
import { retryTransient } from '../core/retry';
import type { Cache } from './query';
import type { QueryState } from './query-types';

/** The first value of `fetch`, which is called again for each retry. */
export function answerOf<T>(fetch: () => Observable<T>, cache: Cache<T>): Observable<T> {
  return defer(fetch).pipe(
    take(1),
    throwIfEmpty(() => new Error(`${cache.owner.label}: fetch completed with no value.`)),
    retryTransient(cache.retry),
  );
}

/** The data of the first state that is past loading, or its error. */
export function firstData<T>(states$: Observable<QueryState<T>>): Observable<T> {
  return states$.pipe(
    filter((state) => state.status !== 'loading'),
    take(1),
    map((state) => {
      if (state.status === 'error') throw state.error;
      return state.data;
    }),
  );
}
