import { defer, last, merge, Observable, ReplaySubject, Subscription, tap } from 'rxjs';
import { Owner } from '../runtime/owner';
import { Change, collectChanges } from '../store/pending';
import { retryTransient } from '../runtime/retry';
import { batch, later } from '../stream/scheduler';
import type { Invalidatable } from '../query/query-types';
import type { CommandOptions, Outcome } from './command-types';

export const CANCELLED: Outcome<never> = { status: 'cancelled' };

/** One call of a command, from its optimistic changes to its outcome. */
export class Call<A, R> {
  phase: 'queued' | 'running' | 'applying' | 'reloading' | 'done' = 'queued';
  /** Whether the outcome has reached a subscriber. */
  seen = false;

  readonly #outcome = new ReplaySubject<Outcome<R>>(1);
  readonly #changes: Change[] = [];
  readonly #work = new Subscription();

  readonly outcome$: Observable<Outcome<R>> = this.#outcome.pipe(tap(() => (this.seen = true)));

  /** `moved` is called when the call is answered, and with the outcome when it is done. */
  constructor(
    private readonly arg: A,
    private readonly options: CommandOptions<A, R>,
    private readonly owner: Owner,
    private readonly moved: (outcome?: Outcome<R>) => void,
  ) {}

  /** Shows the optimistic changes. */
  open(): void {
    try {
      collectChanges(this.#changes, () =>
        this.#changes.push(...[this.options.optimistic?.(this.arg) ?? []].flat()),
      );
    } catch (error) {
      this.abandon({ status: 'error', error });
    }
  }

  start(retries: number): void {
    if (this.phase !== 'queued') return;
    this.phase = 'running';
    const request$ = defer(() => this.options.run(this.arg)).pipe(
      last(null, undefined as R),
      retryTransient(retries),
      tap((result) => this.#succeed(result)),
    );
    this.#work.add(
      request$.subscribe({ error: (error) => this.abandon({ status: 'error', error }) }),
    );
  }

  /** Ends the call without a success, taking back its changes. */
  abandon(outcome: Outcome<R>): void {
    // An `onSuccess` that calls `resetAll()`, as sign-in does, must not cancel its own call.
    if (this.phase === 'done' || this.phase === 'applying') return;
    batch(() => {
      // Newest first, so that no change is run again only to be dropped.
      for (const change of this.#changes.reverse()) this.owner.attempt(() => change.rollback());
      if (this.phase === 'running') this.#invalidate();
      this.#finish(outcome);
    });
  }

  #succeed(value: R): void {
    if (this.phase !== 'running') return;
    this.phase = 'applying';
    batch(() => {
      for (const change of this.#changes.splice(0)) this.owner.attempt(() => change.commit());
      this.owner.attempt(() => this.options.onSuccess?.(value, this.arg));
      const targets = this.#invalidate();
      const finish = (): void => this.#finish({ status: 'success', value });
      if (!this.options.awaitRefresh) return finish();
      this.phase = 'reloading';
      const reloads = targets.map((target) => defer(() => target.settled?.() ?? []));
      this.#work.add(merge(...reloads).subscribe({ complete: finish, error: finish }));
      this.moved();
    });
  }

  #invalidate(): readonly Invalidatable[] {
    const targets = this.owner.attempt(() => this.options.invalidates?.(this.arg)) || [];
    for (const target of targets) this.owner.attempt(() => target.invalidate({ afterWrite: true }));
    return targets;
  }

  #finish(outcome: Outcome<R>): void {
    if (this.phase === 'done') return;
    this.phase = 'done';
    batch(() => {
      this.#work.unsubscribe();
      later(() => {
        this.#outcome.next(outcome);
        this.#outcome.complete();
      });
      this.moved(outcome);
    });
  }
}
