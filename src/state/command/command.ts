import { assertInInjectionContext, inject, untracked } from '@angular/core';
import { AsyncSubject, defer, last, merge, Observable, of, Subscription, tap } from 'rxjs';
import { cacheKey } from '../core/cache-key';
import { DEFAULTS } from '../core/defaults';
import { Owner } from '../core/owner';
import { Change, collectChanges } from '../core/pending';
import { retryCount, retryTransient } from '../core/retry';
import { assertNoLoop, batch, later } from '../core/scheduler';
import { StateStream } from '../core/state-stream';
import { inspect } from '../devtools/inspect';
import type { Invalidatable } from '../query/query-types';
import { Command, CommandOptions, Outcome } from './command-types';

const CANCELLED: Outcome<never> = { status: 'cancelled' };

/** A call that has no outcome yet, as the other calls with its key see it. */
interface Call {
  /** Whether it has succeeded. It then holds up no other call, and none replaces it. */
  answered?: boolean;
  start(): void;
  cancel(): void;
}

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
  const lanes = new Map<unknown, Set<Call>>();
  let lastError: unknown;
  const activity = new StateStream(() => ({ pending: lanes.size > 0, lastError }), [owner.life]);
  const error$ = activity.select(() => lastError);
  const showError = (error?: unknown): void => {
    lastError = error;
    activity.changed();
  };

  const command = (arg: A): Observable<Outcome<R>> => {
    assertNoLoop(owner);
    const key = laneKey(options.key?.(arg));
    const lane = lanes.get(key) ?? new Set();
    if (owner.life.ended || (policy === 'exhaust' && lane.size)) return of(CANCELLED);

    const outcome$ = new AsyncSubject<Outcome<R>>();
    const changes: Change[] = [];
    const work = new Subscription();
    let phase: 'queued' | 'running' | 'applying' | 'reloading' = 'queued';
    let seen = false;

    const startNext = (): void =>
      later(() => {
        for (const next of policy === 'concat' ? lane : [call])
          if (!next.answered) return next.start();
      });

    const invalidate = (): readonly Invalidatable[] => {
      const targets = owner.attempt(() => options.invalidates?.(arg)) || [];
      for (const target of targets) owner.attempt(() => target.invalidate({ afterWrite: true }));
      return targets;
    };

    const finish = (outcome: Outcome<R>): void =>
      batch(() => {
        if (!lane.delete(call)) return;
        if (!lane.size) lanes.delete(key);
        work.unsubscribe();
        outcome$.next(outcome);
        later(() => outcome$.complete());
        startNext();
        activity.changed();
      });

    const abandon = (outcome: Outcome<R>): void =>
      batch(() => {
        // An `onSuccess` that calls `resetAll()`, as sign-in does, must not cancel its own call.
        if (work.closed || phase === 'applying') return;
        // Newest first, so that no change is run again only to be dropped.
        for (const change of changes.reverse()) owner.attempt(() => change.rollback());
        if (phase === 'running') invalidate();
        finish(outcome);
      });

    const fail = (error: unknown): void =>
      batch(() => {
        abandon({ status: 'error', error });
        showError(error);
        // A moment later, since a call that fails at once has not been subscribed to yet.
        if (!error$.watchers || owner.life.ended) queueMicrotask(() => seen || owner.report(error));
      });

    const succeed = (value: R): void =>
      batch(() => {
        if (work.closed) return;
        phase = 'applying';
        call.answered = true;
        for (const change of changes.splice(0)) owner.attempt(() => change.commit());
        owner.attempt(() => options.onSuccess?.(value, arg));
        const targets = invalidate();
        phase = 'reloading';
        const reloads = targets.map((target) =>
          defer(() => (options.awaitRefresh && target.settled?.()) || []),
        );
        const done = (): void => finish({ status: 'success', value });
        work.add(merge(...reloads).subscribe({ complete: done, error: done }));
        // The next call need not wait for the reload, which its own change may be holding up.
        startNext();
      });

    const call: Call = {
      start: () => {
        if (work.closed || phase !== 'queued') return;
        phase = 'running';
        const request$ = defer(() => options.run(arg)).pipe(
          last(null, undefined as R),
          retryTransient(retries),
          tap(succeed),
        );
        work.add(request$.subscribe({ error: fail }));
      },
      cancel: () => abandon(CANCELLED),
    };

    batch(() => {
      if (policy === 'switch') lane.forEach((old) => old.answered || old.cancel());
      lanes.set(key, lane.add(call));
      // Hooked to the app, not to the owner's injector: leaving a page must not lose a save.
      work.add(
        owner.app.resets.subscribe({
          next: () => options.keepOnReset || call.cancel(),
          complete: call.cancel,
        }),
      );
      showError();
      try {
        collectChanges(changes, () => changes.push(...[options.optimistic?.(arg) ?? []].flat()));
      } catch (error) {
        fail(error);
      }
      startNext();
    });
    return outcome$.pipe(tap(() => (seen = true)));
  };

  owner.listen(owner.resets$, () => showError());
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
