import { defer, Observable, ObservableInput, repeat, takeWhile } from 'rxjs';
import { wait } from './wait';

/**
 * Calls `request` at once, and again `every` ms after each answer, so requests never overlap. It
 * emits each answer, and completes after the one that `until` accepts. A failure ends it.
 */
export function poll<T>(
  request: () => ObservableInput<T>,
  { every, until }: { every: number; until?: (answer: NoInfer<T>) => boolean },
): Observable<T> {
  return defer(request).pipe(
    repeat({ delay: () => wait(every) }),
    takeWhile((answer) => !until?.(answer), true),
  );
}
