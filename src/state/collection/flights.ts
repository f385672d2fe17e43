import { defer, filter, finalize, Observable, startWith, Subject, take } from 'rxjs';
import { later } from '../stream/scheduler';

/** A write that the server may have carried out, though we have not heard. */
export interface Flight<T> {
  readonly key: unknown;
  /** Whether the row may come back under an id that we do not know yet. */
  readonly mayChangeId: boolean;
  /** What shows for a row that is being created. */
  readonly preview?: T;
}

/** The writes under way, so that a read can wait for those that it may have crossed. */
export class Flights<T> {
  readonly #open = new Set<Flight<T>>();
  readonly #ended = new Subject<void>();

  get all(): Flight<T>[] {
    return [...this.#open];
  }

  track<R>(flight: Flight<T>, request$: Observable<R>): Observable<R> {
    return defer(() => {
      this.#open.add(flight);
      return request$.pipe(
        finalize(() => {
          this.#open.delete(flight);
          later(() => this.#ended.next());
        }),
      );
    });
  }

  /** Emits once these have ended and their outcomes have been applied: at once, if there are none. */
  after(flights: readonly Flight<T>[]): Observable<unknown> {
    return this.#ended.pipe(
      startWith(null),
      filter(() => !flights.some((flight) => this.#open.has(flight))),
      take(1),
    );
  }
}
