import { map, Observable, OperatorFunction, tap } from 'rxjs';
import { withLatestFromReady } from './with-latest-from-ready';

/**
 * A `scan` that emits each seed and goes on from it. Values that come before the first seed wait
 * for it. It completes with its source.
 *
 * @example
 * amounts$.pipe(scanWithReset((sum, amount) => sum + amount, resets$.pipe(startWith(0))))
 */
export function scanWithReset<V, S>(
  reducer: (state: S, value: V) => S,
  seed$: Observable<S>,
): OperatorFunction<V, S> {
  return (source$) =>
    new Observable((subscriber) => {
      let state: S;
      source$
        .pipe(
          withLatestFromReady(seed$.pipe(tap((seed) => subscriber.next((state = seed))))),
          map(([value]) => (state = reducer(state, value))),
        )
        .subscribe(subscriber);
    });
}
