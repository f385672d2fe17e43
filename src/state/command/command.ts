import { assertInInjectionContext, inject, untracked } from '@angular/core';
import { Observable, of, Subscription } from 'rxjs';
import { cacheKey } from '../values/cache-key';
import { DEFAULTS } from '../runtime/defaults';
import { Owner } from '../runtime/owner';
import { retryCount } from '../runtime/retry';
import { assertNoLoop, batch, later } from '../stream/scheduler';
import { StateStream } from '../stream/state-stream';
import { inspect } from '../runtime/inspect';
import { Call, CANCELLED } from './call';
import { Command, CommandOptions, Outcome } from './command-types';

/**
 * Creates a write, with its optimistic changes and the reloads that it causes.
 *
 * @example
 * readonly remove = createCommand({
 *   run: (id: number) => this.http.delete<void>(`/api/books/${id}`),
 *   optimistic: (id) => this.books().optimistic((all) => all.filter((book) => book.id !== id)),
 *   invalidates: () => [this.books],
 * });
 */
export function createCommand<A = void, R = unknown>(options: CommandOptions<A, R>): Command<A, R> {
  if (ngDevMode) assertInInjectionContext(createCommand);
  const owner = new Owner('Command', options);
  const defaults = inject(DEFAULTS).command;
  const policy = options.concurrency ?? defaults?.concurrency ?? 'concat';
  const retries = retryCount(options.retry ?? defaults?.retry ?? 0);

  /** The calls that have no outcome yet, by key and in call order. */
  const lanes = new Map<unknown, Set<Call<A, R>>>();
  let lastError: unknown;
  let hooks: Subscription | undefined;
  const activity = new StateStream(() => ({ pending: lanes.size > 0, lastError }), [owner.life]);
  const error$ = activity.select(() => lastError);

  const cancelAll = (): void =>
    batch(() => [...lanes.values()].forEach((lane) => lane.forEach((c) => c.abandon(CANCELLED))));

  // Hooked to the app, not to the owner's injector: leaving a page must not lose a save.
  const updateHooks = (): void => {
    if (!lanes.size) {
      hooks?.unsubscribe();
      hooks = undefined;
    } else if (!hooks) {
      hooks = owner.app.resets.subscribe({
        next: () => options.keepOnReset || cancelAll(),
        complete: cancelAll,
      });
    }
  };

  // A call that only waits for its reload lets the next one go, whose change may hold that reload up.
  const startNext = (lane: Set<Call<A, R>>): void => {
    for (const call of lane) if (call.phase !== 'reloading') return call.start(retries);
  };

  const reportIfUnwatched = (call: Call<A, R>, error: unknown): void => {
    // A moment later, since a call that fails at once has not been subscribed to yet.
    const watched = error$.watchers > 0 && !owner.life.ended;
    if (!watched) queueMicrotask(() => call.seen || owner.report(error));
  };

  const command = (arg: A): Observable<Outcome<R>> => {
    assertNoLoop(owner);
    const key = laneKey(options.key?.(arg));
    const lane = lanes.get(key) ?? new Set();
    if (owner.life.ended || (policy === 'exhaust' && lane.size)) return of(CANCELLED);

    const call = new Call<A, R>(arg, options, owner, (outcome) => {
      if (outcome) lane.delete(call);
      if (!lane.size) lanes.delete(key);
      if (outcome?.status === 'error') reportIfUnwatched(call, (lastError = outcome.error));
      if (policy === 'concat') later(() => startNext(lane));
      updateHooks();
      activity.changed();
    });
    batch(() => {
      // A call that only waits for its reload has succeeded, so there is nothing to replace.
      if (policy === 'switch')
        lane.forEach((old) => old.phase === 'reloading' || old.abandon(CANCELLED));
      lanes.set(key, lane.add(call));
      lastError = undefined;
      updateHooks();
      activity.changed();
      call.open();
      later(() => (policy === 'concat' ? startNext(lane) : call.start(retries)));
    });
    return call.outcome$;
  };

  owner.listen(owner.resets$, () => {
    lastError = undefined;
    activity.changed();
  });
  if (ngDevMode) inspect(owner, activity);

  // An effect that calls it must not call it again because `key` or `optimistic` read a signal.
  return Object.assign((arg: A) => untracked(() => command(arg)), {
    pending$: activity.select(({ pending }) => pending),
    pendingFor: (key: unknown) => activity.select(() => lanes.has(laneKey(key))),
    error$,
  });
}

function laneKey(key: unknown): unknown {
  try {
    return cacheKey(key, '');
  } catch {
    // A File, say, which can only be told apart by identity.
    return key;
  }
}
