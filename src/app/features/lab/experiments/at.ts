import { map, Observable, timer } from 'rxjs';

/** Emits `value` after `ms`, and completes. */
export function at<T>(ms: number, value: T): Observable<T> {
  return timer(ms).pipe(map(() => value));
}
