import { NEVER, Observable, timer } from 'rxjs';

/** About 24 days. A browser fires a longer timer at once. */
export const LONGEST_TIMER = 2_147_483_647;

/** Emits after `ms`, or never if that is longer than a timer can be. */
export function wait(ms: number): Observable<unknown> {
  return ms <= LONGEST_TIMER ? timer(ms) : NEVER;
}
