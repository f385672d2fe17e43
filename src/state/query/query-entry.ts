import { defer, EMPTY, filter, ignoreElements, map, Observable, of, take } from 'rxjs';
import type { Invalidatable } from '../runtime/invalidatable';
import type { Owner } from '../runtime/owner';
import { Change, changesMayLast, Reducer } from '../store/pending';
import { edit } from '../stream/scheduler';
import { StateStream, WatchHooks } from '../stream/state-stream';
import type { CacheEntry } from './cache-entry';
import type { QueryState } from './query-types';

/** The place in a cache for one set of params. It outlives its entry, which may expire. */
export interface Slot<T, P = unknown, Entry = CacheEntry<T>> extends WatchHooks {
  readonly owner: Owner;
  readonly params: P;
  handle(): QueryEntry<T>;
  /** The entry's state, or that of waiting if there is none. */
  state(): QueryState<T>;
  find(): Entry | undefined;
  /** The entry, which is created if need be. */
  open(): Entry;
  remove(): void;
  /** Opens a change that holds back no request, as one across entries does. */
  openShared(reducer: Reducer<T>): Change;
}

/** The state of a query for one set of params. Subscribing is what loads it. */
export class QueryEntry<T> extends StateStream<QueryState<T>> implements Invalidatable {
  readonly #slot: Slot<T>;

  /** @internal */
  constructor(slot: Slot<T>) {
    super(() => slot.state(), [slot.owner.life], slot);
    this.#slot = slot;
  }

  /**
   * One value, for resolvers and chains: the cached data if it is fresh, or else the next answer.
   * With `refresh`, the answer to a request begun after this subscription. Errors if that fails.
   */
  load(options?: { refresh?: boolean }): Observable<T> {
    return defer(() => {
      const entry = this.#slot.open();
      if (options?.refresh) this.invalidate();
      return entry.stale ? this.#nextStates(entry) : of(entry.state);
    }).pipe(
      filter((state) => state.status !== 'loading'),
      take(1),
      map((state) => {
        if (state.status === 'error') throw state.error;
        return state.data;
      }),
    );
  }

  /** Puts in data that you already have, as if it had just been fetched. */
  set(data: T): void {
    edit(this.#slot.owner, () => this.#slot.open().set(data));
  }

  /** Changes the confirmed data. Before there is any, it only sees to it that the load is recent. */
  update(reducer: Reducer<T>): void {
    edit(this.#slot.owner, () => this.#slot.open().update(reducer));
  }

  /** Shows a change on top of the confirmed data. No request runs while a change is pending. */
  optimistic(reducer: Reducer<T>): Change {
    // A write that waits for the network must not keep its page from loading.
    if (changesMayLast()) return this.#slot.openShared(reducer);
    return this.#slot.open().optimistic(reducer);
  }

  /** Marks the data as outdated: it reloads now if it is watched, or else when it next is. */
  invalidate(options?: { afterWrite?: boolean }): void {
    edit(this.#slot.owner, () => this.#slot.find()?.invalidate(options?.afterWrite));
  }

  /** Forgets the data, the error and this entry's pending changes. If watched, it loads afresh. */
  remove(): void {
    edit(this.#slot.owner, () => this.#slot.remove());
  }

  /** Completes once the reload that is due or under way has ended. It does not count as a watcher. */
  settled(): Observable<never> {
    return defer(() => {
      const entry = this.#slot.find();
      if (!entry?.watched || entry.request.phase === 'idle') return EMPTY;
      return entry.request.nextEnding().pipe(take(1), ignoreElements());
    });
  }

  /** Watches the entry, and emits its state whenever a new enough request ends. */
  #nextStates(entry: CacheEntry<T>): Observable<QueryState<T>> {
    const states$ = entry.request.nextEnding().pipe(map(() => entry.state));
    return new Observable((subscriber) => {
      // Watching is what starts the request, so it comes second: an answer may come at once.
      states$.subscribe(subscriber);
      subscriber.add(this.subscribe({ complete: () => subscriber.complete() }));
      if (!subscriber.closed) entry.demand();
    });
  }
}
