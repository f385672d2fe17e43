import { defer, EMPTY, filter, ignoreElements, map, Observable, of, take } from 'rxjs';
import { Change, Reducer } from '../store/pending';
import { assertNoLoop } from '../stream/scheduler';
import { StateStream } from '../stream/state-stream';
import { CacheEntry } from './cache-entry';
import type { Cache } from './query';
import { Invalidatable, QueryState, WAITING } from './query-types';

/** The state of a query for one set of params. Subscribing is what loads it. */
export class QueryEntry<T> extends StateStream<QueryState<T>> implements Invalidatable {
  /** @internal */
  constructor(
    /** @internal */ readonly key: string,
    private readonly cache: Cache<T>,
    private readonly fetch: () => Observable<T>,
  ) {
    super(
      () => cache.entries.get(key)?.state ?? WAITING,
      [cache.owner.life],
      () => {
        const { entry } = this;
        entry.join(this);
        return () => entry.leave(this);
      },
    );
  }

  /**
   * One value, for resolvers and chains: the cached data if it is fresh, or else the next answer.
   * With `refresh`, the answer to a request begun after this subscription. Errors if that fails.
   */
  load(options?: { refresh?: boolean }): Observable<T> {
    return defer(() => {
      const { entry } = this;
      if (options?.refresh) this.invalidate();
      if (!entry.stale) return of(entry.state);
      // Watching is what starts the request, so it comes second: an answer may come at once.
      const answer$ = answered(entry).pipe(map(() => entry.state));
      return new Observable<QueryState<T>>((subscriber) => {
        answer$.subscribe(subscriber);
        return this.subscribe({ complete: () => subscriber.complete() });
      });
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
    assertNoLoop(this.cache.owner);
    this.entry.set(data);
  }

  /** Changes the confirmed data. Before there is any, it only sees to it that the load is recent. */
  update(reducer: Reducer<T>): void {
    assertNoLoop(this.cache.owner);
    this.entry.update(reducer);
  }

  /** Shows a change on top of the confirmed data. No request runs while a change is pending. */
  optimistic(reducer: Reducer<T>): Change {
    return this.entry.optimistic(reducer);
  }

  /** Marks the data as outdated: it reloads now if it is watched, or else when it next is. */
  invalidate(options?: { afterWrite?: boolean }): void {
    assertNoLoop(this.cache.owner);
    this.cache.entries.get(this.key)?.invalidate(options?.afterWrite);
  }

  /** Completes once the reload that is due or under way has ended. It does not count as a watcher. */
  settled(): Observable<never> {
    return defer(() => {
      const entry = this.cache.entries.get(this.key);
      return entry?.busy ? answered(entry).pipe(take(1), ignoreElements()) : EMPTY;
    });
  }

  /** @internal */
  protected override retain(): void {
    super.retain();
    this.entry.revalidate();
  }

  /** @internal Looked up each time, so that a handle still works after its entry is collected. */
  get entry(): CacheEntry<T> {
    const { cache, key } = this;
    let entry = cache.entries.get(key);
    if (!entry) {
      cache.entries.set(key, (entry = new CacheEntry(this, cache, this.fetch)));
      entry.sync();
    }
    return entry;
  }
}

function answered<T>(entry: CacheEntry<T>): Observable<number> {
  const { awaited } = entry;
  return entry.answers$.pipe(filter((attempt) => attempt >= awaited));
}
