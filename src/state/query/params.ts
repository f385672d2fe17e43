import { isSignal } from '@angular/core';
import type { Owner } from '../runtime/owner';
import { signalChanges } from '../runtime/signal-changes';
import { StateStream } from '../stream/state-stream';
import { NONE } from '../values/none';
import type { ParamsSource } from './query-types';

/**
 * The latest params. Unlike `toState`, it passes an error on, and forgets the params when nobody
 * watches: a page that is opened again must not load what it showed last time.
 */
export function latestParams<P>(
  source: ParamsSource<P>,
  owner: Owner,
): StateStream<P | null | undefined> {
  if (source instanceof StateStream) return source;
  const source$ = isSignal(source) ? signalChanges(source, owner) : source;
  let params: P | null | undefined;
  let failure: unknown = NONE;

  const read = (): P | null | undefined => {
    if (failure !== NONE) throw failure;
    return params;
  };
  const show = (next: P | null | undefined, error: unknown = NONE): void => {
    params = next;
    failure = error;
    stream.changed();
  };
  const start = (): (() => void) => {
    const subscription = source$.subscribe({
      next: (next) => show(next),
      error: (error) => show(undefined, error),
    });
    return () => {
      subscription.unsubscribe();
      show(undefined);
    };
  };
  const stream = new StateStream(read, [], { start });
  return stream;
}
