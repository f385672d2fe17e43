import { HttpEventType, HttpUploadProgressEvent } from '@angular/common/http';
import { defer, last, merge, Observable, ReplaySubject, Subscription, tap } from 'rxjs';
import type { Invalidatable } from '../runtime/invalidatable';
import type { Owner } from '../runtime/owner';
import { requestFrom } from '../runtime/request';
import type { Retries } from '../runtime/retry';
import { Change, collectChanges } from '../store/pending';
import { batch, later } from '../stream/scheduler';
import type { CommandConfig, Outcome } from './command-types';

export const CANCELLED: Outcome<never> = { status: 'cancelled' };

type Phase =
  /** Its optimistic changes show, and it waits its turn. */
  | 'queued'
  /** Its request is under way. */
  | 'running'
  /** It has succeeded, and `onSuccess` is being called. */
  | 'applying'
  /** It has succeeded, and waits for the reloads, because of `awaitRefresh`. */
  | 'reloading'
  | 'done';

/** What the calls of one command share. */
export interface CallContext<A, R> {
  readonly owner: Owner;
  readonly options: CommandConfig<A, R>;
  readonly retries: Retries;
}

/** One call of a command, from its optimistic changes to its outcome. */
export class Call<A, R> {
  phase: Phase = 'queued';
  /** The part of its upload that has been sent, if that is known. */
  progress?: number;
  /** Whether the outcome has reached a subscriber. */
  seen = false;

  readonly #outcome = new ReplaySubject<Outcome<R>>(1);
  readonly #changes: Change[] = [];
  readonly #work = new Subscription();

  readonly outcome$: Observable<Outcome<R>> = this.#outcome.pipe(tap(() => (this.seen = true)));

  constructor(
    private readonly arg: A,
    private readonly context: CallContext<A, R>,
    private readonly listener: {
      /** Its phase or progress has changed. */
      moved(): void;
      ended(outcome: Outcome<R>): void;
    },
  ) {}

  /** Shows the optimistic changes. */
  open(): void {
    try {
      collectChanges(this.#changes, () => {
        const returned = this.context.options.optimistic?.(this.arg) ?? [];
        // For a `Change` of the app's own making. The kit's are then listed twice, which is harmless.
        this.#changes.push(...[returned].flat());
      });
    } catch (error) {
      this.#abandon({ status: 'error', error });
    }
  }

  start(): void {
    if (this.phase !== 'queued') return;
    this.phase = 'running';
    const { owner, options, retries } = this.context;
    const request$ = requestFrom(owner, () => options.run(this.arg)).pipe(
      tap((event) => this.#noteProgress(event)),
      last(null, undefined as R),
      retries,
      tap((result) => this.#succeed(result)),
    );
    const fail = (error: unknown): void => this.#abandon({ status: 'error', error });
    this.#work.add(request$.subscribe({ error: fail }));
  }

  cancel(): void {
    this.#abandon(CANCELLED);
  }

  #noteProgress(event: unknown): void {
    const { type, loaded, total } = (event ?? {}) as Partial<HttpUploadProgressEvent>;
    if (type !== HttpEventType.UploadProgress || loaded === undefined || !total) return;
    this.progress = loaded / total;
    this.listener.moved();
  }

  #succeed(value: R): void {
    if (this.phase !== 'running') return;
    this.phase = 'applying';
    const { owner, options } = this.context;
    batch(() => {
      for (const change of this.#changes.splice(0)) owner.attempt(() => change.commit());
      owner.attempt(() => options.onSuccess?.(value, this.arg));
      const targets = this.#invalidate();
      const finish = (): void => this.#finish({ status: 'success', value });
      if (options.awaitRefresh) this.#awaitReloads(targets, finish);
      else finish();
    });
  }

  #awaitReloads(targets: readonly Invalidatable[], finish: () => void): void {
    this.phase = 'reloading';
    const reloads = targets.map((target) => defer(() => target.settled?.() ?? []));
    this.#work.add(merge(...reloads).subscribe({ complete: finish, error: finish }));
    this.listener.moved();
  }

  /** Ends the call without a success, taking back its changes. */
  #abandon(outcome: Outcome<R>): void {
    // An `onSuccess` that calls `resetAll()`, as sign-in does, must not cancel its own call.
    if (this.phase === 'done' || this.phase === 'applying') return;
    const { owner, options } = this.context;
    batch(() => {
      // Newest first, so that no change is run again only to be dropped.
      for (const change of this.#changes.reverse()) owner.attempt(() => change.rollback());
      // The server may have acted on a request that failed or was cancelled.
      if (this.phase === 'running') this.#invalidate();
      this.#finish(outcome);
      if (outcome.status === 'error') {
        owner.attempt(() => options.onError?.(outcome.error, this.arg));
      }
    });
  }

  #invalidate(): readonly Invalidatable[] {
    const { owner, options } = this.context;
    const targets = owner.attempt(() => options.invalidates?.(this.arg)) ?? [];
    for (const target of targets) owner.attempt(() => target.invalidate({ afterWrite: true }));
    return targets;
  }

  #finish(outcome: Outcome<R>): void {
    if (this.phase === 'done') return;
    this.phase = 'done';
    batch(() => {
      this.#work.unsubscribe();
      // After the state, so that a subscriber to the outcome finds everything up to date.
      later(() => {
        this.#outcome.next(outcome);
        this.#outcome.complete();
      });
      this.listener.ended(outcome);
    });
  }
}
