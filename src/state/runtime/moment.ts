import { asyncScheduler } from 'rxjs';

/** How far the two clocks may drift apart before one of them is taken to be wrong. */
const DRIFT = 1000;

/**
 * A point in time, kept on two clocks. The wall clock can be set back, and the steady one stops
 * while a laptop sleeps, so whichever says that more time has passed is right.
 */
export class Moment {
  // RxJS's clock is `Date.now`, except in a marble test.
  readonly #wall = asyncScheduler.now();
  readonly #steady = performance.now();

  /** The ms since. If the wall clock is now before it, a sleep could hide any time at all. */
  get age(): number {
    const wall = asyncScheduler.now() - this.#wall;
    const steady = performance.now() - this.#steady;
    if (wall < 0) return Number.MAX_VALUE;
    return steady > wall + DRIFT ? steady : wall;
  }
}
