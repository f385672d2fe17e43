import { Observable } from 'rxjs';
import { isBug, retryAfter } from '../runtime/failures';
import { Change, Reducer } from '../store/pending';
import { batch, later } from '../stream/scheduler';
import { sameFields } from '../values/shallow';
import { NONE } from '../values/none';
import { reuse } from '../values/reuse';
import { Audience, Listener } from './audience';
import { EntryData } from './entry-data';
import { EntryRequest } from './entry-request';
import { LoopGuard } from './loop-guard';
import type { QueryContext } from './query-context';
import { QueryState, stateOf, WAITING } from './query-types';
import { ReloadTimer } from './reload-timer';

/** The cache that holds an entry. */
export interface EntryHost extends Listener {
  drop(entry: object): void;
}

/**
 * The data and the request for one set of params. Each method changes a few facts, and `sync` then
 * works out what follows from them: a request, a timer, a new state.
 */
export abstract class CacheEntry<T> {
  state: QueryState<T> = WAITING;
  readonly data: EntryData<T>;
  readonly request = new EntryRequest();

  readonly #audience = new Audience();
  readonly #guard = new LoopGuard();
  readonly #timer: ReloadTimer<T>;
  #failure: unknown = NONE;
  #dropped = false;

  constructor(
    protected readonly context: QueryContext<T>,
    private readonly host: EntryHost,
  ) {
    this.data = new EntryData(context.owner);
    this.#timer = new ReloadTimer(context, this);
  }

  /** Makes the request, and calls `noteSent` at each try. */
  protected abstract fetch(): Observable<T>;

  get watched(): boolean {
    return this.#audience.watched;
  }

  get stale(): boolean {
    return this.data.isOlderThan(this.context.staleTime);
  }

  /** A watcher has come: loads the entry if it is stale. */
  join(watcher: Listener): void {
    this.withSync(() => {
      const isFirst = !this.watched;
      this.#audience.addWatcher(watcher);
      const { phase } = this.request;
      const needsRequest = phase === 'idle' ? this.stale : phase === 'due' && isFirst;
      if (needsRequest) {
        this.#guard.noteWatcher();
        if (!this.#guard.looping) this.revalidate();
      }
      // Someone who comes back to a page should see it load, not the error from their last visit.
      const wasRefused = needsRequest && this.request.phase === 'idle';
      if (isFirst && !wasRefused) this.#failure = NONE;
    });
  }

  /** Keeps the entry from expiring, and tells `keeper` of changes, without making it load. */
  keep(keeper: Listener): void {
    this.withSync(() => this.#audience.addKeeper(keeper));
  }

  leave(listener: Listener): void {
    this.withSync(() => {
      this.#audience.delete(listener);
      // Checked late, since a `switchMap` or `retry` leaves and comes back in one update.
      later(() => this.watched || this.request.giveUp());
    });
  }

  /** Reloads if the entry is watched and stale. The kit calls it, so it heeds `Retry-After`. */
  revalidate(): void {
    if (!this.watched || !this.stale) return;
    this.withSync(() => (this.#timer.heldFor ? this.#timer.putOff() : this.request.note('want')));
  }

  reconnect(): void {
    this.request.noteReconnect();
    this.revalidate();
  }

  /** Reloads if the entry is stale. The app calls it, so nothing holds it back. */
  demand(): void {
    if (this.stale) this.withSync(() => this.request.note('want'));
  }

  invalidate(afterWrite?: boolean): void {
    this.withSync(() => {
      if (afterWrite) this.request.cancel();
      this.request.note('invalidate');
      this.data.outdate();
    });
  }

  set(data: T): void {
    this.withSync(() => {
      this.request.note('write');
      this.#accept(data);
      this.#timer.stop();
      this.context.expiry.markUsed(this);
    });
  }

  update(reducer: Reducer<T>): void {
    this.withSync(() => {
      this.data.set(this.data.preview(reducer));
      this.request.note('write');
    });
  }

  optimistic(reducer: Reducer<T>): Change {
    return this.data.openOwn(reducer, () => this.sync());
  }

  /** Goes back to the start. If it is watched, it loads afresh. */
  forget(): void {
    this.data.clear();
    this.context.keeper?.forgot(this);
    this.#failure = NONE;
    this.#timer.hold(0);
    this.invalidate(true);
    if (!this.watched) this.drop();
  }

  /** Leaves the cache. */
  drop(): void {
    this.#dropped = true;
    this.context.expiry.delete(this);
    this.host.drop(this);
  }

  sync(): void {
    if (this.request.underWay && !this.#mayRun) {
      this.request.cancel();
      this.#guard.noteEnd();
    }
    // Started after the batch, so that many invalidations in one update make one request.
    if (this.#mayStart) later(() => this.#start());
    if (!this.underWay) this.data.endJournal();
    this.#publish(this.describe());
    this.#setTimers();
    this.context.keeper?.synced(this);
  }

  protected get active(): boolean {
    return this.watched && !this.context.owner.ended;
  }

  protected get underWay(): boolean {
    return this.request.underWay;
  }

  protected withSync(work: () => void): void {
    batch(() => {
      work();
      this.sync();
    });
  }

  protected noteSent(): void {
    this.request.note('send');
    this.data.startJournal();
  }

  protected describe(): QueryState<T> {
    return stateOf(this.data.shown, this.#failure, this.#mayStart || this.underWay);
  }

  protected answered(answer: T): void {
    this.#accept(reuse(this.data.confirmed, this.data.replay(answer)));
    this.data.answers++;
  }

  /** Shows an error beside the data or, with `NONE`, takes it away. */
  protected setFailure(error: unknown): void {
    this.#failure = error;
    this.#timer.hold(retryAfter(error));
    if (isBug(error)) this.context.owner.report(error);
  }

  protected failed(error: unknown): void {
    this.setFailure(error);
  }

  get #mayStart(): boolean {
    return this.request.phase === 'due' && this.active && !this.data.hasOwnChanges;
  }

  /** Whether a request under way may go on. One that watchers loop on is left to end that loop. */
  get #mayRun(): boolean {
    if (this.data.hasOwnChanges || this.context.owner.ended) return false;
    return this.watched || this.#guard.looping;
  }

  #setTimers(): void {
    const changing = this.data.hasOwnChanges;
    const resting = this.active && !changing && this.request.phase === 'idle';
    if (resting) this.#timer.run(this.context.pollInterval(this.state));
    else this.#timer.stop();

    const { owner, expiry } = this.context;
    if (owner.ended || this.#dropped) expiry.delete(this);
    else if (!this.#audience.isEmpty || changing || this.request.underWay) expiry.markUsed(this);
    else expiry.markUnused(this);
  }

  #start(): void {
    if (!this.#mayStart) return;
    this.request.start(this.fetch(), {
      answered: (answer) => this.answered(answer),
      failed: (error) => this.failed(error),
      // `sync` is what shows the answer or the error.
      ended: () => {
        this.#guard.noteEnd();
        this.sync();
      },
    });
  }

  #accept(data: T): void {
    this.data.load(data, { fresh: this.request.phase === 'idle' });
    this.setFailure(NONE);
  }

  #publish(state: QueryState<T>): void {
    const before = this.state;
    if (sameFields(state, before)) return;
    this.state = state;
    if (state.fetching !== before.fetching) this.context.fetching.add(state.fetching ? 1 : -1);
    this.host.changed();
    this.#audience.changed();
  }
}
