import { inject } from '@angular/core';
import { Subject, Subscription } from 'rxjs';
import { BACKGROUND } from '../runtime/background';
import type { Owner } from '../runtime/owner';
import { backoff } from '../runtime/retry';
import { Attempts } from './attempt';
import type { CallLog, Writes } from './call-log';
import type { CallView } from './call-view';
import { following } from './new-rows';
import { Plan, plan, remaining } from './plan';
import { PLATFORM } from './platform';
import { SESSION } from './session';
import { inState, LoggedCall, StoredCall } from './stored-call';
import { afterCutOff } from './verdict';

/** With no locks, only time tells that a sender has died. This is twice the usual timeout. */
const LEASE = 120_000;

/** What to store of an attempt that has ended. */
interface Ending {
  readonly call: LoggedCall;
  readonly result: StoredCall;
}

/**
 * Sends the user's calls, one at a time. Any tab may, when it has the turn. A call is marked as
 * `sending` on disk before it goes, so whoever gets the turn and finds that mark knows that the last
 * sender died, and that the call may have arrived.
 */
export class Sender {
  readonly #idle = new Subject<void>();
  /** Emits whenever this tab finds nothing that can go now. */
  readonly idle$ = this.#idle.asObservable();

  readonly #platform = inject(PLATFORM);
  readonly #session = inject(SESSION);
  readonly #background = inject(BACKGROUND);
  readonly #attempts = new Attempts();
  /** From asking for the turn until giving it up. */
  #turn?: Subscription;
  #hasLocks = true;
  #timer?: Subscription;
  /** `Infinity` until the next read of the log says which revision "now" is. */
  #resumedAt = Infinity;
  /** Kept until it is stored, so that a storage fault does not put a known outcome in doubt. */
  #ending?: Ending;
  #storageFailures = 0;

  constructor(
    private readonly owner: Owner,
    private readonly log: CallLog,
    private readonly view: CallView,
  ) {}

  /** The network or the session is back, so earlier failures are no reason to wait. */
  resume(): void {
    this.#resumedAt = Infinity;
    const wake = (): void => this.wake();
    this.log.edit({ decide: () => this.#noteResume(), saved: wake, failed: wake });
  }

  /** Sends whatever can go. Call it after anything that may have let a call through. */
  wake(): void {
    if (this.#turn || this.owner.ended) return;
    this.#timer?.unsubscribe();
    const { next, wait } = this.#plan(new Map());
    if (!next && !this.#ending) return this.#rest(wait);

    const turn = new Subscription();
    this.#turn = turn;
    this.owner.held.add(turn);
    const begin = (kind: 'locked' | 'unlocked'): void => {
      this.#hasLocks = kind === 'locked';
      this.#step(turn);
    };
    turn.add(this.#platform.turn$.subscribe(begin));
  }

  /** In one transaction, stores how the last attempt ended and marks the next call. */
  #step(turn: Subscription): void {
    let next: StoredCall | undefined;
    this.log.edit({
      decide: (writes) => {
        this.#noteResume();
        if (this.#ending) this.#settle(this.#ending, writes);
        next = this.#choose(writes);
        if (next) writes.set(next.id, inState(next, 'sending', { tried: true }));
      },
      saved: () => {
        this.#ending = undefined;
        this.#storageFailures = 0;
        if (next) return this.#send(next, turn);
        this.#endTurn();
        this.wake();
      },
      failed: (error) => {
        this.view.noteStorageFault(error);
        this.#storageFailures++;
        this.#endTurn();
        this.#rest(backoff(this.#storageFailures));
      },
    });
  }

  #send(before: StoredCall, turn: Subscription): void {
    const call = this.log.live.get(before.id) as LoggedCall;
    const end = (result: StoredCall): void => {
      this.#ending = { call, result };
      this.#step(turn);
    };
    const handler = this.view.handlerOf(call);
    // Its store has been destroyed since it was chosen.
    if (!handler) return end(before);
    const shown = this.view.forChannel(call);
    turn.add(this.#attempts.run({ call, before, shown, handler }).subscribe(end));
  }

  #settle({ call, result }: Ending, writes: Writes): void {
    const stored = this.log.live.get(call.id);
    // Another tab may have taken this one for dead. Only a success is then still news.
    if (!stored || (stored.revision !== call.revision && result.state !== 'done')) return;
    writes.set(call.id, result);
    if (result.keyAfter === undefined) return;
    for (const later of this.log.live.values()) {
      const followed = later === stored ? later : following(later, result);
      if (followed !== later) writes.set(later.id, followed);
    }
  }

  /** The call to send next. Those whose sender has died are dealt with on the way. */
  #choose(writes: Writes): StoredCall | undefined {
    let { next } = this.#plan(writes);
    while (next?.state === 'sending') {
      writes.set(next.id, afterCutOff(next));
      next = this.#plan(writes).next;
    }
    return next;
  }

  #plan(writes: Writes): Plan {
    return plan(this.#calls(writes), {
      connected: this.#session.connected,
      resumedAt: this.#resumedAt,
      channels: this.view.names.size,
      knows: (call) => !!this.view.handlerOf(call),
      leaseOf: (call) => (this.#hasLocks ? 0 : remaining(call.since, LEASE)),
    });
  }

  /** The user's live calls, as they will be after these writes. */
  *#calls(writes: Writes): Iterable<StoredCall> {
    for (const stored of this.log.live.values()) {
      const call = writes.get(stored.id) ?? stored;
      if (call.user === this.#session.id && call.state !== 'done') yield call;
    }
  }

  #noteResume(): void {
    if (this.#resumedAt === Infinity) this.#resumedAt = this.log.revision;
  }

  #endTurn(): void {
    const turn = this.#turn;
    this.#turn = undefined;
    turn?.unsubscribe();
  }

  #rest(ms: number): void {
    this.#timer = this.#background.wait(ms).subscribe(() => this.wake());
    this.owner.held.add(this.#timer);
    this.#idle.next();
  }
}
