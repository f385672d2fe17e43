import { inject, untracked } from '@angular/core';
import { distinctUntilChanged, filter, map, merge, Observable } from 'rxjs';
import { Outbox, OutboxCall, OutboxSummary } from '../runtime/outbox';
import type { Channel, ChannelHandler, NewCall, OfflineOutcome } from '../runtime/outbox-channel';
import { Owner } from '../runtime/owner';
import { PAGE } from '../runtime/page';
import { RESETS } from '../runtime/resets';
import { batch, later } from '../stream/scheduler';
import type { StateStream } from '../stream/state-stream';
import { sameFields } from '../values/shallow';
import { CallLog, Writes } from './call-log';
import { CallView } from './call-view';
import { Callers } from './callers';
import { ChannelStatus } from './channel-status';
import { FeatureLoader, Features } from './features';
import { Intake } from './intake';
import { orphaned } from './new-rows';
import { PLATFORM } from './platform';
import { Sender } from './sender';
import { SESSION } from './session';
import { inState, newCall, StoredCall } from './stored-call';

// A call passes through these, in turn:
//   Intake     shows it, and has it stored;
//   CallLog    is this tab's copy of what all tabs have stored;
//   Sender     makes its attempts, in whichever tab has the turn;
//   CallView   tells its command or collection of each new state, in every tab;
//   Callers    gives whoever made it an outcome.

/** The outbox of one tab. */
export class StoredOutbox extends Outbox {
  readonly calls$: StateStream<readonly OutboxCall[]>;
  readonly summary$: StateStream<OutboxSummary>;

  readonly #owner = new Owner('Outbox');
  readonly #page = inject(PAGE);
  readonly #platform = inject(PLATFORM);
  readonly #session = inject(SESSION);
  readonly #resets = inject(RESETS);
  readonly #log = new CallLog(this.#owner);
  readonly #view = new CallView(this.#owner);
  readonly #callers = new Callers(this.#owner, (call) => this.#handOver(call));
  readonly #intake = new Intake(this.#owner, this.#log, this.#view, this.#callers);
  readonly #sender = new Sender(this.#owner, this.#log, this.#view);
  readonly #channels = new Map<string, ChannelStatus>();
  readonly #features: Features;
  #started = false;

  constructor(loaders: Readonly<Record<string, FeatureLoader>>) {
    super();
    const view = this.#view;
    this.#features = new Features(this.#owner, loaders);
    this.calls$ = view.changes$.select(
      () => Array.from(view.calls.values(), (call) => view.describe(call)),
      (a, b) => a.length === b.length && a.every((call, index) => call === b[index]),
    );
    this.summary$ = view.changes$.select(
      (): OutboxSummary => ({
        waiting: view.calls.size - view.stuck.size,
        stuck: view.stuck.size,
        damaged: this.#log.damaged.size,
        storage: view.storage,
      }),
      sameFields,
    );
  }

  start(): void {
    const [owner, page, session] = [this.#owner, this.#page, this.#session];
    if (page.isServer || this.#started) return;
    this.#started = true;
    session.start();
    owner.listen(this.#sender.idle$, () => this.#callers.release());
    owner.listen(this.#log.changes$, () => this.#wake());
    owner.listen(session.id$, () => this.#intake.showAnew());
    owner.listen(owner.resets$, () => this.#reset());
    // A tab that was frozen, or has no BroadcastChannel, hears no news.
    owner.listen(merge(this.#platform.news$, page.focus$, page.changes$), () =>
      this.#log.refresh(),
    );

    const signedIn$ = session.user$.pipe(
      map((user) => user?.signedIn && user.id),
      distinctUntilChanged(),
    );
    const online$ = page.events('online', 'pageshow').pipe(filter(() => page.online));
    owner.listen(merge(signedIn$, online$), () => this.retry());
  }

  retry(id?: string): void {
    if (id === undefined) {
      this.#features.forget();
      this.#sender.resume();
      return;
    }
    this.#edit([id], (call, writes) => {
      if (call.state !== 'refused' && call.state !== 'unconfirmed') return;
      writes.set(id, inState(call, 'waiting', { failures: 0, failure: undefined }));
    });
  }

  discard(...ids: string[]): void {
    this.#edit(ids, (call, writes) => call.state !== 'sending' && this.#drop(call, writes));
    // After a sign-out, nothing of the user's should stay behind.
    if (this.#session.id === undefined) this.#log.edit({ sweep: true });
  }

  open(handler: ChannelHandler): Channel {
    const { name, owner } = handler;
    if (this.#channels.has(name)) {
      throw new Error(
        `Two offline commands or collections are named "${name}". Give each its own name, in a service that exists once.`,
      );
    }
    const status = new ChannelStatus(handler, this.#view);
    this.#channels.set(name, status);
    owner.held.add(() => this.#channels.delete(name));

    let attached = false;
    const attach = (): void => {
      if (attached || owner.ended) return;
      attached = true;
      this.#view.attach(handler);
      this.#wake();
    };
    // Not now: the handler may use fields of its store that have yet to be set.
    queueMicrotask(attach);

    const add = <R>(made: NewCall, ordinary: () => Observable<OfflineOutcome<R>>): unknown => {
      attach();
      const user = this.#session.id;
      // One that was not stored must not be overtaken by the next.
      const followsOrdinary = handler.ordinary.pendingFor(made.key).value;
      if (user === undefined || followsOrdinary || owner.ended) return ordinary();
      const call = newCall(made, handler, user);
      status.noteCall(call);
      return this.#intake.add(call, ordinary);
    };
    return {
      status: status.streams,
      caughtUp$: this.#log.caughtUp$,
      add: <R>(made: NewCall, ordinary: () => Observable<OfflineOutcome<R>>) =>
        untracked(() => add(made, ordinary)) as Observable<OfflineOutcome<R>>,
    };
  }

  #wake(): void {
    for (const name of this.#view.names.keys()) {
      if (!this.#channels.has(name)) this.#features.load(name);
    }
    later(() => this.#sender.wake());
  }

  /** A reset takes every pending change off the screen, but drops calls only if it is a sign-out. */
  #reset(): void {
    if (this.#resets.origin === 'here') {
      // In an app that names no user, a reset is the only sign that another may come.
      if (!this.#session.hasUsers) {
        this.#edit(undefined, (call, writes) => writes.set(call.id, inState(call, 'discarded')));
      }
      this.#log.edit({ sweep: true });
    }
    // By then the app has said who the user is.
    later(() => this.#intake.showAnew());
  }

  /** The caller shows this refusal beside what was entered, so the outbox need not. */
  #handOver(refused: StoredCall): void {
    batch(() => {
      this.#channels.get(refused.name)?.noteAnswered(refused);
      this.#edit(
        [refused.id],
        (call, writes) => call.state === 'refused' && this.#drop(call, writes),
      );
    });
  }

  #drop(call: StoredCall, writes: Writes): void {
    writes.set(call.id, inState(call, 'discarded'));
    if (call.action !== 'create') return;
    for (const other of this.#log.live.values()) {
      const orphan = orphaned(other, call);
      if (orphan !== other && !writes.has(other.id)) writes.set(other.id, orphan);
    }
  }

  /** Changes calls, going by their state on disk. With no ids, it is given every call. */
  #edit(ids: string[] | undefined, decide: (call: StoredCall, writes: Writes) => unknown): void {
    const { live } = this.#log;
    this.#log.edit({
      decide: (writes) => {
        for (const id of ids ?? live.keys()) {
          const call = live.get(id);
          if (call) decide(call, writes);
        }
      },
      failed: (error) => this.#view.noteStorageFault(error),
    });
  }
}
