import { assertInInjectionContext, isSignal, Signal, untracked } from '@angular/core';
import { Observable } from 'rxjs';
import { Owner } from '../runtime/owner';
import { signalChanges } from '../runtime/signal-changes';
import { StateStream } from '../stream/state-stream';

/**
 * Makes a StateStream of an Observable or a signal, so that `derive` takes it. It listens while it
 * is watched. If the source completes or fails, the last value stays, and a failure is reported.
 * Until there is a value, as with a required input that is not set yet, it has `initial`.
 *
 * @example
 * private readonly params$ = toState(this.route.queryParams, {});
 */
export function toState<T, I = T>(
  source: Observable<T> | Signal<T>,
  initial: I,
): StateStream<T | I>;
export function toState<T>(source: Signal<T>): StateStream<T | undefined>;
export function toState<T>(source: Observable<T> | Signal<T>, initial?: T): StateStream<unknown> {
  assertInInjectionContext(toState);
  const owner = new Owner('toState');
  let last = initial;
  let watched = false;

  const read = (): T | undefined => {
    if (!isSignal(source)) return last;
    try {
      last = untracked(source);
    } catch {
      // An input that is not set yet is no fault. The effect, which runs later, reports any other.
    }
    return last;
  };

  const values$ = isSignal(source)
    ? signalChanges(() => owner.attempt(() => source()), owner)
    : source;

  const start = (): (() => void) => {
    watched = true;
    const subscription = values$.subscribe({
      next: (value) => {
        if (!isSignal(source)) last = value;
        stream.changed();
      },
      error: (error) => owner.report(error),
    });
    return () => {
      watched = false;
      subscription.unsubscribe();
    };
  };

  // What was heard earlier may be the last user's. While it is watched, the source has the say.
  owner.listen(owner.resets$, () => {
    if (!watched) last = initial;
    stream.changed();
  });

  const stream = new StateStream<T | undefined>(read, [owner.life], { start });
  return stream;
}
