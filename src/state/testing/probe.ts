import { Observable } from 'rxjs';

/** A stream that counts its subscriptions. */
export interface Probe<T> extends Observable<T> {
  /** How many there have been: 1 means "ran once". */
  readonly total: number;
  /** How many have not ended: 0 means "did not leak". */
  readonly open: number;
}

/** Wraps a stream, to be used in its place. */
export function probe<T>(source$: Observable<T>): Probe<T> {
  const counted = Object.assign(
    new Observable<T>((subscriber) => {
      counted.total++;
      counted.open++;
      subscriber.add(() => counted.open--);
      source$.subscribe(subscriber);
    }),
    { total: 0, open: 0 },
  );
  return counted;
}
