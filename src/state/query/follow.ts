import { effect, inject, Injector, isSignal, Signal, untracked } from '@angular/core';
import { Observable } from 'rxjs';
import { Owner } from '../runtime/owner';
import { batch } from '../stream/scheduler';
import { NONE, StateStream } from '../stream/state-stream';
import type { Cache } from './query';
import type { QueryEntry } from './query-entry';
import { FollowOptions, QueryState, WAITING } from './query-types';

/** The state of whichever entry the latest params point at. */
export function follow<T, P>(
  cache: Cache<T>,
  entryFor: (params: P) => QueryEntry<T>,
  source: Observable<P | null | undefined> | Signal<P | null | undefined>,
  options?: FollowOptions,
): StateStream<QueryState<T>> {
  const params$: StateStream<P | null | undefined> =
    source instanceof StateStream ? source : latest(source, cache.owner);
  const entry$ = params$.select((params) => (params == null ? undefined : entryFor(params)));
  let linked: QueryEntry<T> | undefined;
  let shown: QueryState<T> = WAITING;

  const moveTo = (entry: QueryEntry<T> | undefined): void => {
    const left = linked;
    if (entry === left) return;
    linked = entry;
    batch(() => {
      entry?.link(stream);
      left?.unlink(stream);
    });
  };

  const read = (): QueryState<T> => {
    const entry = entry$.value;
    // Moved while reading, so that the first state for new params already says `fetching`.
    if (stream.watchers) moveTo(entry);
    const state = entry?.value ?? WAITING;
    const hasPrevious = entry && stream.watchers && shown.data !== undefined;
    if (!options?.keepPrevious || state.status !== 'loading' || !hasPrevious) {
      shown = state;
    } else if (!shown.isPrevious || shown.fetching !== state.fetching) {
      const data = shown.data as T;
      shown = { ...state, status: 'success', data, isPrevious: true };
    }
    return shown;
  };

  const stream = new StateStream<QueryState<T>>(read, [entry$, cache.owner.life], () => {
    shown = WAITING;
    const resets = cache.owner.resets$.subscribe(() => {
      shown = WAITING;
      stream.changed();
    });
    return () => {
      resets.unsubscribe();
      moveTo(undefined);
    };
  });
  return stream;
}

/** The last value of a signal or a plain Observable, which is listened to only while watched. */
function latest<P>(source: Observable<P> | Signal<P>, owner: Owner): StateStream<P | undefined> {
  const source$ = isSignal(source) ? changes(source, owner) : source;
  let value: P | undefined;
  let failure: unknown = NONE;
  const read = (): P | undefined => {
    if (failure !== NONE) throw failure;
    return value;
  };
  return new StateStream(read, [], (stream) => {
    const next = (params: P | undefined, error: unknown = NONE): void => {
      value = params;
      failure = error;
      stream.changed();
    };
    const subscription = source$.subscribe({
      next,
      error: (error) => next(undefined, error),
    });
    return () => {
      subscription.unsubscribe();
      next(undefined);
    };
  });
}

// Read in an effect, not at once: a component's inputs are not set yet while it is constructed.
// Made with the component's injector, the effect runs once they are set, and before its template.
function changes<P>(signal: Signal<P>, { app }: Owner): Observable<P> {
  let injector: Injector = app.injector;
  try {
    injector = inject(Injector);
  } catch {
    // Outside an injection context, the app's injector has to do.
  }
  return new Observable((subscriber) => {
    const emit = (): void => {
      const value = signal();
      untracked(() => subscriber.next(value));
    };
    const watcher = untracked(() => effect(emit, { injector }));
    return () => watcher.destroy();
  });
}
