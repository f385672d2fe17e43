import {
  concatMap,
  map,
  Observable,
  OperatorFunction,
  ReplaySubject,
  take,
  throwIfEmpty,
} from 'rxjs';

/**
 * `withLatestFrom` that holds the triggers which come before `other$` has a value, instead of
 * dropping them. If `other$` completes with no value, the first trigger is an error.
 */
export function withLatestFromReady<T, O>(other$: Observable<O>): OperatorFunction<T, [T, O]> {
  return (source$) =>
    new Observable((subscriber) => {
      const latest = new ReplaySubject<O>(1);
      const ready$ = latest.pipe(
        take(1),
        throwIfEmpty(() => new Error('withLatestFromReady: the other stream ended with no value.')),
      );
      subscriber.add(
        other$.subscribe({
          next: (other) => latest.next(other),
          error: (error) => subscriber.error(error),
          complete: () => latest.complete(),
        }),
      );
      if (subscriber.closed) return;
      source$
        .pipe(concatMap((value) => ready$.pipe(map((other): [T, O] => [value, other]))))
        .subscribe(subscriber);
    });
}
