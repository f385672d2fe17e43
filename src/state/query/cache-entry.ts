import {
  asyncScheduler,
  defer,
  EMPTY,
  filter,
  ignoreElements,
  map,
  merge,
  Observable,
  of,
  Subject,
  Subscription,
  take,
} from 'rxjs';
import { lock } from '../core/lock';
import { patched } from '../core/patched';
import { addLayer, Change, Layers, overlay, Reducer } from '../core/pending';
import { after } from '../core/retry';
import { reuse } from '../core/reuse';
import { assertNoLoop, batch, later } from '../core/scheduler';
import { NONE, StateStream } from '../core/state-stream';
import { answerOf, firstData } from './answer';
import { Expiry } from './expiry';
import type { Cache } from './query';
import { QueryEntry, QueryState, WAITING } from './query-types';

/**
 * The data and the request for one set of params. Each method changes a few facts, and `sync` then
 * works out what follows from them: a request, a timer, a new state.
 */
export class CacheEntry<T> extends StateStream<QueryState<T>> implements QueryEntry<T> {
  readonly #cache: Cache<T>;
  readonly #fetch: () => Observable<T>;
  #state: QueryState<T> = WAITING;
  #confirmed: T | typeof NONE = NONE;
  #failure: unknown = NONE;
  #layers?: Layers<T | typeof NONE>;
  #freshUntil = 0;
  /** A request is owed that has not begun yet. */
  #due = false;
  /** The request under way may predate a local write, so its answer must not be taken. */
  #overlapped = false;
  #attempts = 0;
  #request?: Subscription;
  /** The number of each request that is answered. It completes when no answer is coming. */
  #answers?: Subject<number>;
  #poll?: Subscription;
  readonly #expiry: Expiry;

  constructor(cache: Cache<T>, fetch: () => Observable<T>) {
    super(
      () => this.#state,
      [cache.owner.life],
      () => {
        // Someone who comes back to a page should see it load, not the error from their last visit.
        this.#failure = NONE;
        return () => this.#leave();
      },
    );
    this.#cache = cache;
    this.#fetch = fetch;
    this.#expiry = new Expiry(cache.gcTime, () => this.reset());
  }

  load(options?: { refresh?: boolean }): Observable<T> {
    return defer(() => {
      if (options?.refresh) this.invalidate();
      // Watching is what starts the request, so it comes second: an answer may come at once.
      return this.#isStale() ? merge(this.#answered(), this.pipe(ignoreElements())) : of(0);
    }).pipe(
      map(() => this.#state),
      firstData,
    );
  }

  set(data: T): void {
    assertNoLoop(this.#cache.owner);
    this.#edit(() => this.#accept(data));
  }

  update(reducer: Reducer<T>): void {
    assertNoLoop(this.#cache.owner);
    this.#edit(() => this.#write(onceLoaded(reducer)(this.#confirmed)));
  }

  optimistic(reducer: Reducer<T>): Change {
    const layers = (this.#layers ??= new Set());
    return addLayer(this.#cache.owner, layers, this.#confirmed, onceLoaded(reducer), (next) =>
      this.#edit(() => (this.#confirmed = next(this.#confirmed))),
    );
  }

  invalidate(options?: { afterWrite?: boolean }): void {
    assertNoLoop(this.#cache.owner);
    this.#edit(() => {
      if (options?.afterWrite) this.#abort();
      this.#due = true;
      this.#freshUntil = 0;
    });
  }

  settled(): Observable<never> {
    return defer(() =>
      this.watchers && (this.#due || this.#request) ? this.#answered() : EMPTY,
    ).pipe(take(1), ignoreElements());
  }

  /** Reloads it, if it is watched and stale. */
  revalidate(): void {
    this.#edit(() => (this.#due ||= !!this.watchers && !this.#request && this.#isStale()));
  }

  /** Forgets all that it holds. */
  reset(): void {
    this.#layers?.clear();
    this.#confirmed = this.#failure = NONE;
    this.invalidate({ afterWrite: true });
  }

  protected override retain(): void {
    super.retain();
    this.revalidate();
  }

  #leave(): void {
    this.#edit(() => {
      const answers = this.#answers;
      if (!answers) return;
      // Checked late, since a `switchMap` or `retry` leaves and comes back in one update.
      later(() => {
        if (this.watchers) return;
        this.#answers = undefined;
        answers.complete();
      });
    });
  }

  #isStale(): boolean {
    return asyncScheduler.now() >= this.#freshUntil;
  }

  /** Emits at each answer that is new enough for someone who asks now. */
  #answered(): Observable<number> {
    const first = this.#attempts + (this.#request && !this.#due ? 0 : 1);
    return (this.#answers ??= new Subject()).pipe(filter((attempt) => attempt >= first));
  }

  #edit(work: () => void): void {
    batch(() => {
      work();
      this.#sync();
    });
  }

  #write(data: T | typeof NONE): void {
    this.#confirmed = ngDevMode ? lock(data) : data;
    // Left to run instead of restarted: a stream of writes must not become a stream of requests.
    if (this.#request) this.#overlapped = this.#due = true;
  }

  #accept(data: T): void {
    this.#write(data);
    this.#failure = NONE;
    this.#stopPoll();
    this.#expiry.interrupt();
    if (!this.#due) this.#freshUntil = asyncScheduler.now() + this.#cache.staleTime;
  }

  #start(): void {
    if (!this.#state.fetching || this.#request) return;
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
    const attempt = (): Observable<T> => {
      this.#due = this.#overlapped = false;
      this.#attempts++;
      return this.#fetch();
    };
    request.add(
      answerOf(attempt, this.#cache).subscribe({
        next: (data) => finish(() => this.#accept(reuse(this.#confirmed, data))),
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

  #sync(): void {
    const { owner, kept, pollInterval } = this.#cache;
    const busy = owner.life.ended || this.#layers?.size;
    if (busy || !this.watchers) this.#abort();

    const fetching = !busy && !!this.watchers && (this.#due || !!this.#request);
    // Started after the batch, so that many invalidations in one update make one request.
    if (fetching && !this.#request) later(() => this.#start());

    const shown = overlay(this.#confirmed, this.#layers);
    const failed = this.#failure !== NONE;
    const before = this.#state;
    this.#state = patched<object>(before, {
      status: failed ? 'error' : shown === NONE ? 'loading' : 'success',
      data: shown === NONE ? undefined : shown,
      error: failed ? this.#failure : undefined,
      fetching,
    }) as QueryState<T>;
    if (this.#state !== before) this.changed();

    if (!busy && !fetching && this.watchers && pollInterval) {
      this.#poll ??= after(pollInterval, () => this.invalidate());
    } else {
      this.#stopPoll();
    }

    const inUse = busy || this.watchers;
    if (owner.life.ended || (!inUse && this.#state.status === 'loading')) {
      // Empty and unused, it acts like a new entry: it makes no difference when it is collected.
      this.#due = false;
      this.#expiry.stop();
      kept.delete(this);
    } else {
      if (inUse) this.#expiry.interrupt();
      else this.#expiry.start();
      kept.add(this);
    }
    if (ngDevMode) this.#cache.overview?.changed();
  }

  #stopPoll(): void {
    this.#poll?.unsubscribe();
    this.#poll = undefined;
  }
}

function onceLoaded<T>(reducer: Reducer<T>): Reducer<T | typeof NONE> {
  return (data) => (data === NONE ? NONE : reducer(data));
}
