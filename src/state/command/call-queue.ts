import { inject } from '@angular/core';
import { Observable, of, Subscription } from 'rxjs';
import type { Concurrency } from '../runtime/defaults';
import { isBug } from '../runtime/failures';
import { WORK } from '../runtime/work';
import { batch, edit, later } from '../stream/scheduler';
import { StateStream } from '../stream/state-stream';
import { Call, CallContext, CANCELLED } from './call';
import type { Outcome } from './command-types';
import { FailureLog } from './failure-log';

/** The calls of one key that have no outcome yet, in call order. */
type Lane<A, R> = Set<Call<A, R>>;

/** The calls of one command, and the policy by which they wait for each other. */
export class CallQueue<A, R> {
  readonly failures: FailureLog;
  /** Each read gives a new object, so that every change to a call wakes what is selected from it. */
  readonly status$: StateStream<{ readonly pending: boolean; readonly lastError: unknown }>;

  readonly #lanes = new Map<unknown, Lane<A, R>>();
  readonly #saving = inject(WORK).saving;
  #resets?: Subscription;

  constructor(
    private readonly context: CallContext<A, R>,
    private readonly policy: Concurrency,
  ) {
    this.status$ = new StateStream(
      () => ({ pending: this.#lanes.size > 0, lastError: this.failures.last }),
      [context.owner.life],
    );
    this.failures = new FailureLog(this.status$);
  }

  callsOf(key: unknown): Iterable<Call<A, R>> | undefined {
    return this.#lanes.get(key);
  }

  add(arg: A, key: unknown): Observable<Outcome<R>> {
    const { owner } = this.context;
    const lane: Lane<A, R> = this.#lanes.get(key) ?? new Set();
    if (owner.ended || (this.policy === 'exhaust' && lane.size)) return of(CANCELLED);

    const call = new Call<A, R>(arg, this.context, {
      moved: () => this.#moved(lane),
      ended: (outcome) => {
        lane.delete(call);
        if (!lane.size) this.#lanes.delete(key);
        this.#saving.add(-1);
        if (outcome.status === 'error') this.#failed(call, key, outcome.error);
        this.#moved(lane);
      },
    });
    edit(owner, () => {
      if (this.policy === 'switch') [...lane].filter(isUnanswered).forEach((old) => old.cancel());
      this.#lanes.set(key, lane.add(call));
      this.#saving.add(1);
      this.failures.noteCall(key);
      this.#followResets();
      this.status$.changed();
      call.open();
      // After the batch, so that the optimistic changes show before an answer that comes at once.
      later(() => (this.policy === 'concat' ? startFirst(lane) : call.start()));
    });
    return call.outcome$;
  }

  #moved(lane: Lane<A, R>): void {
    batch(() => {
      if (this.policy === 'concat') later(() => startFirst(lane));
      this.#followResets();
      this.status$.changed();
    });
  }

  /** A failure is never silent, and a bug is reported even where it also shows. */
  #failed(call: Call<A, R>, key: unknown, error: unknown): void {
    const { owner, options } = this.context;
    this.failures.add(key, error);
    const shows = this.failures.isWatched(key) && !owner.ended;
    if (isBug(error)) {
      owner.report(error);
    } else if (!options.onError && !shows) {
      // A moment later, since a call that fails at once has not been subscribed to yet.
      queueMicrotask(() => call.seen || owner.report(error));
    }
  }

  /** Calls end with the app, not with the owner's injector: leaving a page must not lose a save. */
  #followResets(): void {
    const { owner, options } = this.context;
    if (this.#lanes.size) {
      this.#resets ??= owner.app.resets.subscribe({
        next: () => options.keepOnReset || this.#cancelAll(),
        complete: () => this.#cancelAll(),
      });
    } else {
      this.#resets?.unsubscribe();
      this.#resets = undefined;
    }
  }

  #cancelAll(): void {
    const calls = [...this.#lanes.values()].flatMap((lane) => [...lane]);
    batch(() => calls.forEach((call) => call.cancel()));
  }
}

/** A call that only waits for its reloads has been answered. No other replaces it, or waits for it. */
function isUnanswered<A, R>(call: Call<A, R>): boolean {
  return call.phase !== 'reloading';
}

function startFirst<A, R>(lane: Lane<A, R>): void {
  for (const call of lane) if (isUnanswered(call)) return call.start();
}
