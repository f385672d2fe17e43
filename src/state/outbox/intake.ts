import { inject } from '@angular/core';
import { Observable } from 'rxjs';
import { OutboxError } from '../runtime/outbox';
import type { OfflineOutcome } from '../runtime/outbox-channel';
import type { Owner } from '../runtime/owner';
import { batch } from '../stream/scheduler';
import type { CallLog } from './call-log';
import { CallView, isFull } from './call-view';
import type { Callers } from './callers';
import { following, mentionsOf, orphaned } from './new-rows';
import { PLATFORM } from './platform';
import { SESSION } from './session';
import { isLive, laneOf, StoredCall } from './stored-call';

/** Past this many stored calls, a call runs the ordinary way. */
const MOST_CALLS = 10_000;

type Ordinary = () => Observable<OfflineOutcome<unknown>>;

/** A call that shows, but is not on disk yet. */
interface Unsaved {
  call: StoredCall;
  readonly ordinary: Ordinary;
}

/** Takes new calls from the moment they are made until they are stored, and shows the log's news. */
export class Intake {
  readonly #platform = inject(PLATFORM);
  readonly #session = inject(SESSION);
  readonly #unsaved = new Map<string, Unsaved>();
  /** How the creation of each row ended, by its temporary id: an open form may still hold that. */
  readonly #creations = new Map<unknown, StoredCall>();
  #storeIsDue = false;

  constructor(
    private readonly owner: Owner,
    private readonly log: CallLog,
    private readonly view: CallView,
    private readonly callers: Callers,
  ) {
    owner.listen(log.changes$, (calls) => this.#takeIn(calls));
  }

  add(made: StoredCall, ordinary: Ordinary): Observable<OfflineOutcome<unknown>> {
    const creations = mentionsOf(made).flatMap((id) => this.#creations.get(id) ?? []);
    const call = creations.reduce(after, made);
    const outcome$ = this.callers.add(call.id);
    this.#unsaved.set(call.id, { call, ordinary });
    this.view.put([call]);
    this.#store();
    return outcome$;
  }

  /** Shows the calls of whoever the user now is, from the start. */
  showAnew(): void {
    batch(() => {
      this.view.hide([...this.view.calls.values()]);
      this.view.put([...this.log.live.values(), ...this.#unsavedCalls()].filter(this.#isMine));
    });
  }

  readonly #isMine = (call: StoredCall): boolean => call.user === this.#session.id;

  #unsavedCalls(): StoredCall[] {
    return Array.from(this.#unsaved.values(), ({ call }) => call);
  }

  #takeIn(calls: readonly StoredCall[]): void {
    const { view } = this;
    for (const { id } of calls) this.#unsaved.delete(id);
    const news = calls.filter(this.#isMine);
    const ended = calls.filter(concernsLaterCalls);
    // What another tab has stored comes before what this one has yet to store.
    const isOvertaken = news.some((call) => isLive(call) && !view.calls.has(call.id));
    const moves = this.#unsaved.size > 0 && (isOvertaken || ended.length > 0);

    if (moves) view.hide(this.#unsavedCalls().filter(this.#isMine));
    view.put(news);
    for (const call of calls)
      if (isLive(call) && call.action === 'create') this.#creations.delete(call.key);
    for (const call of ended) {
      // One that was discarded in doubt may have made its row, under an id that the app chose.
      const isKnown = call.state === 'done' || !call.tried;
      if (call.action === 'create' && isKnown) this.#creations.set(call.key, withoutData(call));
      for (const unsaved of this.#unsaved.values()) unsaved.call = after(unsaved.call, call);
    }
    if (moves) view.put(this.#unsavedCalls().filter(this.#isMine));
    for (const call of calls) this.callers.note(call);
  }

  /** Calls that are made while one transaction runs share the next. */
  #store(madeRoom = false): void {
    if (this.#storeIsDue) return;
    this.#storeIsDue = true;
    let tried: Unsaved[] | undefined;
    this.log.edit({
      decide: (writes) => {
        this.#storeIsDue = false;
        tried = [...this.#unsaved.values()];
        const room = Math.max(0, MOST_CALLS - this.log.live.size);
        for (const { call } of tried.slice(0, room)) writes.set(call.id, call);
      },
      saved: () => {
        const left = tried?.filter(({ call }) => this.#unsaved.has(call.id)) ?? [];
        this.view.noteStorage(left.length ? 'full' : undefined);
        this.#runInstead(left);
      },
      failed: (error) => {
        if (!tried) this.#storeIsDue = false;
        if (isFull(error) && !madeRoom) return this.#makeRoom();
        this.view.noteStorageFault(error);
        this.#runInstead([...this.#unsaved.values()]);
      },
    });
  }

  /** Cached data can be loaded again, and a call cannot. */
  #makeRoom(): void {
    const emptied$ = this.#platform.editCache((labels) => ({
      put: [],
      remove: labels.map(({ key }) => key),
    }));
    const again = (): void => this.#store(true);
    this.owner.held.add(emptied$.subscribe({ next: again, error: again }));
  }

  #runInstead(unsaved: readonly Unsaved[]): void {
    if (!unsaved.length) return;
    batch(() => {
      for (const { call } of unsaved) this.#unsaved.delete(call.id);
      this.view.hide(unsaved.map(({ call }) => call));
      for (const { call, ordinary } of unsaved) {
        if (this.#isMine(call) && !this.#wouldOvertake(call))
          this.callers.tell(call.id, ordinary());
        else this.callers.fail(call.id, new OutboxError(NOT_STORED));
      }
    });
  }

  #wouldOvertake(call: StoredCall): boolean {
    const [lane, mentions] = [laneOf(call), mentionsOf(call)];
    const comesFirst = (other: StoredCall): boolean =>
      (call.key !== undefined && other.name === call.name && laneOf(other) === lane) ||
      (other.action === 'create' && mentions.includes(other.key));
    return [...this.log.live.values()].filter(this.#isMine).some(comesFirst);
  }
}

const NOT_STORED =
  'This change cannot be stored on this device, and earlier ones are still waiting. Try again once they are saved.';

function concernsLaterCalls({ action, state, keyAfter }: StoredCall): boolean {
  return keyAfter !== undefined || (action === 'create' && state === 'discarded');
}

/** What the end of an earlier call makes of one that is not stored yet. */
function after(call: StoredCall, ended: StoredCall): StoredCall {
  return ended.state === 'done' ? following(call, ended) : orphaned(call, ended);
}

function withoutData(ended: StoredCall): StoredCall {
  return { ...ended, arg: undefined, extra: undefined, answer: undefined };
}
