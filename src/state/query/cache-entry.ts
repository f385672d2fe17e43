import { asyncScheduler, defer, Observable, Subject, Subscription, take, throwIfEmpty } from 'rxjs';
import { lock } from '../values/lock';
import { addLayer, Change, Layers, overlay, Reducer } from '../store/pending';
import { after, retryTransient } from '../runtime/retry';
import { reuse } from '../values/reuse';
import { batch, later } from '../stream/scheduler';
import { NONE, StateStream } from '../stream/state-stream';
import type { Cache } from './query';
import type { QueryEntry } from './query-entry';
import { QueryState, WAITING } from './query-types';

/**
 * The data and the request for one set of params. Each method changes a few facts, and `sync` then
 * works out what follows from them: a request, a timer, a new state.
 */
export class CacheEntry<T> {
  state: QueryState<T> = WAITING;

  /** The handles in use: one, unless an older one was held past `gcTime`. */
  #watchers: StateStream<unknown>[] = [];
  #confirmed: T | typeof NONE = NONE;
  #failure: unknown = NONE;
  #layers?: Layers<T | typeof NONE>;
  #freshUntil = -Infinity;
  /** A request is owed that has not begun yet. */
  #due = false;
  /** The request under way may predate a local write, so its answer must not be taken. */
  #overlapped = false;
  #attempts = 0;
  #request?: Subscription;
  #answers?: Subject<number>;
  #poll?: Subscription;
  #gc?: Subscription;
  /** When it is dropped. Unset while it is in use. */
  #expires?: number;

  constructor(
    readonly handle: QueryEntry<T>,
    private readonly cache: Cache<T>,
    private readonly fetch: () => Observable<T>,
  ) {}

  get stale(): boolean {
    return asyncScheduler.now() >= this.#freshUntil;
  }

  get busy(): boolean {
    return this.#watchers.length > 0 && (this.#due || !!this.#request);
  }

  /** The number of the first request whose answer is new enough for someone who asks now. */
  get awaited(): number {
    return this.#attempts + (this.#request && !this.#due ? 0 : 1);
  }

  /** The number of each request that is answered. Infinity when no answer is coming. */
  get answers$(): Observable<number> {
    return (this.#answers ??= new Subject());
  }

  join(watcher: StateStream<unknown>): void {
    // Someone who comes back to a page should see it load, not the error from their last visit.
    if (!this.#watchers.length) this.#failure = NONE;
    this.#watchers.push(watcher);
  }

  leave(watcher: StateStream<unknown>): void {
    this.#edit(() => {
      this.#watchers = this.#watchers.filter((other) => other !== watcher);
      // Checked late, since a `switchMap` or `retry` leaves and comes back in one update.
      if (this.#answers) later(() => this.#watchers.length || this.#answers?.next(Infinity));
    });
  }

  revalidate(): void {
    this.#edit(() => (this.#due ||= this.#watchers.length > 0 && !this.#request && this.stale));
  }

  invalidate(afterWrite?: boolean): void {
    this.#edit(() => {
      if (afterWrite) this.#abort();
      this.#due = true;
      this.#freshUntil = -Infinity;
    });
  }

  set(data: T): void {
    this.#edit(() => {
      this.#write(data);
      this.#accept();
      this.#stopPoll();
      this.#expires = undefined;
    });
  }

  update(reducer: Reducer<T>): void {
    this.#edit(() => this.#write(this.#confirmed === NONE ? NONE : reducer(this.#confirmed)));
  }

  optimistic(reducer: Reducer<T>): Change {
    const onceLoaded: Reducer<T | typeof NONE> = (data) => (data === NONE ? NONE : reducer(data));
    const layers = (this.#layers ??= new Set());
    return addLayer(this.cache.owner, layers, this.#confirmed, onceLoaded, (next) =>
      this.#edit(() => (this.#confirmed = next(this.#confirmed))),
    );
  }

  reset(): void {
    this.#layers?.clear();
    this.#confirmed = this.#failure = NONE;
    this.invalidate(true);
    if (!this.#watchers.length) this.#drop();
  }

  sync(): void {
    const { owner, pollInterval, gcTime } = this.cache;
    const { ended } = owner.life;
    const watched = this.#watchers.length > 0 && !ended;
    const changing = !!this.#layers?.size;
    if (!watched || changing) this.#abort();

    // Started after the batch, so that many invalidations in one update make one request.
    const ready = watched && !changing && this.#due && !this.#request;
    if (ready) later(() => this.#start());

    if (watched && !changing && !this.busy && pollInterval) {
      this.#poll ??= after(pollInterval, () => this.invalidate());
    } else {
      this.#stopPoll();
    }

    // The timer is left running when a watcher comes back, which is cheaper than setting it anew.
    if (ended) this.#gc?.unsubscribe();
    if (ended || watched || changing) {
      this.#expires = undefined;
    } else {
      const now = asyncScheduler.now();
      this.#expires ??= now + gcTime;
      this.#gc ??= after(this.#expires - now, () => this.#collect());
    }
    this.#publish(ready || !!this.#request);
  }

  #edit(work: () => void): void {
    batch(() => {
      work();
      this.sync();
    });
  }

  #write(data: T | typeof NONE): void {
    this.#confirmed = ngDevMode ? lock(data) : data;
    // Left to run instead of restarted: a stream of writes must not become a stream of requests.
    if (this.#request) this.#overlapped = this.#due = true;
  }

  #accept(): void {
    this.#failure = NONE;
    if (!this.#due) this.#freshUntil = asyncScheduler.now() + this.cache.staleTime;
  }

  #start(): void {
    if (!this.state.fetching || this.#request) return;
    const request = (this.#request = new Subscription());
    const finish = (take: () => void): void => {
      if (request.closed) return;
      this.#edit(() => {
        const attempts = this.#attempts;
        this.#request = undefined;
        if (this.#overlapped) return;
        take();
        later(() => this.#answers?.next(attempts));
      });
    };
    const attempt$ = defer(() => {
      this.#due = this.#overlapped = false;
      this.#attempts++;
      return this.fetch();
    }).pipe(
      take(1),
      throwIfEmpty(() => new Error(`${this.cache.owner.label}: fetch completed with no value.`)),
    );
    request.add(
      attempt$.pipe(retryTransient(this.cache.retry)).subscribe({
        next: (data) =>
          finish(() => {
            this.#write(reuse(this.#confirmed, data));
            this.#accept();
          }),
        error: (error) => finish(() => (this.#failure = error)),
      }),
    );
  }

  #abort(): void {
    const request = this.#request;
    if (!request) return;
    this.#request = undefined;
    this.#due = true;
    request.unsubscribe();
  }

  #stopPoll(): void {
    this.#poll?.unsubscribe();
    this.#poll = undefined;
  }

  #collect(): void {
    this.#gc = undefined;
    if (asyncScheduler.now() >= (this.#expires ?? Infinity)) this.#drop();
    else this.sync();
  }

  #drop(): void {
    this.#gc?.unsubscribe();
    this.cache.entries.delete(this.handle.key);
    this.handle.changed();
    if (ngDevMode) this.cache.overview?.changed();
  }

  #publish(fetching: boolean): void {
    const shown = overlay(this.#confirmed, this.#layers);
    const status = this.#failure !== NONE ? 'error' : shown === NONE ? 'loading' : 'success';
    const data = shown === NONE ? undefined : shown;
    const error = status === 'error' ? this.#failure : undefined;
    const old = this.state;
    const same = old.status === status && old.fetching === fetching && old.error === error;
    if (same && Object.is(old.data, data)) return;

    this.state = { status, data, error, fetching, isPrevious: false } as QueryState<T>;
    this.handle.changed();
    for (const watcher of this.#watchers) watcher.changed();
    if (ngDevMode) this.cache.overview?.changed();
  }
}
