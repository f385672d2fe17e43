import { Moment } from '../runtime/moment';

const JUST_AFTER = 1000;
const MOST_CHASERS = 2;

/**
 * Notices watchers that chase an entry's requests. A child that is shown only while its entry is not
 * fetching would otherwise start a request, be taken away, come back with the answer, and so on.
 */
export class LoopGuard {
  #lastEnd?: Moment;
  /** How many watchers in a row have wanted a request just after the last one ended. */
  #chasers = 0;

  get looping(): boolean {
    return this.#chasers > MOST_CHASERS;
  }

  noteEnd(): void {
    this.#lastEnd = new Moment();
  }

  noteWatcher(): void {
    const isChasing = !!this.#lastEnd && this.#lastEnd.age < JUST_AFTER;
    this.#chasers = isChasing ? this.#chasers + 1 : 0;
  }
}
