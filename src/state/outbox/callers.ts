import { inject } from '@angular/core';
import { Observable, of, ReplaySubject, Subscription, switchAll, tap } from 'rxjs';
import { BACKGROUND } from '../runtime/background';
import type { OfflineOutcome } from '../runtime/outbox-channel';
import type { Owner } from '../runtime/owner';
import { later } from '../stream/scheduler';
import type { StoredCall } from './stored-call';
import { answerOf, errorOf } from './verdict';

/** For how many ms a caller waits for the server, before being told that the call is queued. */
const PATIENCE = 3000;

type Outcome$ = Observable<OfflineOutcome<unknown>>;

interface Caller {
  readonly outcome: ReplaySubject<Outcome$>;
  /** Set once its call is stored. */
  timer?: Subscription;
}

/** The callers in this tab who have yet to hear of their call. Each hears once. */
export class Callers {
  readonly #background = inject(BACKGROUND);
  readonly #callers = new Map<string, Caller>();

  constructor(
    private readonly owner: Owner,
    /** Called for a refusal that a caller has been given, and so shows. */
    private readonly shown: (call: StoredCall) => void,
  ) {
    owner.held.add(() => [...this.#callers.keys()].forEach((id) => this.#leave(id)));
  }

  add(id: string): Outcome$ {
    const outcome = new ReplaySubject<Outcome$>(1);
    this.#callers.set(id, { outcome });
    return outcome.pipe(switchAll());
  }

  /** Takes in a stored call's state. */
  note(call: StoredCall): void {
    const caller = this.#callers.get(call.id);
    if (!caller) return;
    if (call.state === 'done') {
      this.tell(call.id, of({ status: 'success', value: answerOf(call)?.value }));
    } else if (call.state === 'discarded') {
      this.tell(call.id, of({ status: 'cancelled' }));
    } else if (call.state === 'refused' && caller.outcome.observed) {
      const refusal$: Outcome$ = of({ status: 'error', error: errorOf(call) });
      this.tell(call.id, refusal$.pipe(once(() => this.shown(call))));
    } else if (call.state === 'refused' || call.state === 'unconfirmed') {
      this.#leave(call.id);
    } else {
      caller.timer ??= this.#background.wait(PATIENCE).subscribe(() => this.#leave(call.id));
    }
  }

  /** Nothing can be sent now, so nobody whose call is stored need wait. */
  release(): void {
    for (const [id, { timer }] of this.#callers) if (timer) this.#leave(id);
  }

  /** Ends a call that could neither be stored nor run. A failure is never silent. */
  fail(id: string, error: unknown): void {
    let seen = false;
    const failure$: Outcome$ = of({ status: 'error', error });
    this.tell(id, failure$.pipe(tap(() => (seen = true))));
    queueMicrotask(() => seen || this.owner.report(error));
  }

  tell(id: string, outcome$: Outcome$): void {
    const caller = this.#callers.get(id);
    this.#callers.delete(id);
    caller?.timer?.unsubscribe();
    // After the state, so that a subscriber to the outcome finds everything up to date.
    later(() => {
      caller?.outcome.next(outcome$);
      caller?.outcome.complete();
    });
  }

  #leave(id: string): void {
    const isStored = !!this.#callers.get(id)?.timer || !this.owner.ended;
    this.tell(id, of({ status: isStored ? 'queued' : 'cancelled' }));
  }
}

function once<T>(work: () => void): (source$: Observable<T>) => Observable<T> {
  let done = false;
  return tap(() => {
    if (!done) work();
    done = true;
  });
}
