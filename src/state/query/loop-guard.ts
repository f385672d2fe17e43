import { Moment } from '../runtime/moment';

const ECHO_WITHIN = 1000;
const MOST_ECHOES = 2;

/**
 * Notices watchers that chase an entry's requests. A child that is shown only while its entry is not
 * fetching would otherwise start a request, be taken away, come back with the answer, and so on.
 */
export class LoopGuard {
  #lastEnd?: Moment;
  /** How many watchers in a row have wanted a request just after the last one ended. */
  #echoes = 0;

  get looping(): boolean {
    return this.#echoes > MOST_ECHOES;
  }

  noteEnd(): void {
    this.#lastEnd = new Moment();
  }

  noteWatcher(): void {
    const isEcho = !!this.#lastEnd && this.#lastEnd.age < ECHO_WITHIN;
    this.#echoes = isEcho ? this.#echoes + 1 : 0;
  }
}
