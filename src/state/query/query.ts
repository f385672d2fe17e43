import { assertInInjectionContext, DOCUMENT, inject, Signal } from '@angular/core';
import { defer, merge, Observable } from 'rxjs';
import { cacheKey } from '../core/cache-key';
import { DEFAULTS } from '../core/defaults';
import { Owner } from '../core/owner';
import { pageEvents } from '../core/page-events';
import { retryCount } from '../core/retry';
import { batch } from '../core/scheduler';
import { StateStream } from '../core/state-stream';
import { inspect } from '../devtools/inspect';
import { CacheEntry } from './cache-entry';
import { follow } from './follow';
import { FollowOptions, Invalidatable, QueryEntry, QueryOptions, QueryState } from './query-types';

/** A cached request. Call it with params to get their entry; equal params share one. */
export interface Query<T, P = void> extends Invalidatable {
  (params: P): QueryEntry<T>;
  /**
   * The state for the latest params; a request for earlier ones is cancelled. While they are null
   * or undefined it waits, which is how one query depends on another.
   */
  follow(
    params: Observable<P | null | undefined> | Signal<P | null | undefined>,
    options?: FollowOptions,
  ): StateStream<QueryState<T>>;
  /** Marks every entry as outdated. The watched ones reload. */
  invalidate(options?: { afterWrite?: boolean }): void;
  settled(): Observable<never>;
}

/** What the entries of one query share. */
export interface Cache<T> {
  readonly owner: Owner;
  /** The entries that are watched, or hold something. */
  readonly kept: Set<CacheEntry<T>>;
  readonly staleTime: number;
  readonly gcTime: number;
  readonly retry: number;
  readonly pollInterval?: number;
  /** For the devtools. */
  overview?: StateStream<unknown>;
}

/**
 * Creates a cached request.
 *
 * @example
 * readonly project = createQuery({ fetch: (id: number) => this.http.get<Project>(`/api/projects/${id}`) });
 */
export function createQuery<T, P = void>(options: QueryOptions<T, P>): Query<T, P> {
  if (ngDevMode) assertInInjectionContext(createQuery);
  const owner = new Owner('Query', options);
  const defaults = inject(DEFAULTS).query;
  const kept = new Set<CacheEntry<T>>();
  const cache: Cache<T> = {
    owner,
    kept,
    staleTime: options.staleTime ?? defaults?.staleTime ?? 30_000,
    gcTime: options.gcTime ?? defaults?.gcTime ?? 300_000,
    retry: retryCount(options.retry ?? defaults?.retry ?? 3),
    pollInterval: options.pollInterval ?? defaults?.pollInterval,
  };
  const each = (work: (entry: CacheEntry<T>) => void): void => batch(() => kept.forEach(work));
  const revalidate = (): void => each((entry) => entry.revalidate());

  // Weak, so that an expired entry goes, unless the app still holds it: then it stays the only one
  // for its params, and works again.
  const entries = new Map<string, WeakRef<CacheEntry<T>>>();
  const collected = new FinalizationRegistry<string>(
    (key) => entries.get(key)?.deref() ?? entries.delete(key),
  );

  const query = (params: P): QueryEntry<T> => {
    const key = cacheKey(params, owner.label);
    let entry = entries.get(key)?.deref();
    if (!entry) {
      // A copy, so that a caller who goes on to change the params cannot change what this key loads.
      const copy = structuredClone(params);
      entry = new CacheEntry(cache, () => options.fetch(copy));
      entries.set(key, new WeakRef(entry));
      collected.register(entry, key);
    }
    return entry;
  };
  query.follow = (
    params: Observable<P | null | undefined> | Signal<P | null | undefined>,
    settings?: FollowOptions,
  ) => follow(owner, query, params, settings);
  query.invalidate = (how?: { afterWrite?: boolean }) => each((entry) => entry.invalidate(how));
  query.settled = () => defer(() => merge(...[...kept].map((entry) => entry.settled())));

  const page = inject(DOCUMENT);
  const onFocus = options.refetchOnFocus ?? defaults?.refetchOnFocus ?? true;
  const returns$ = pageEvents(page, 'online', ...(onFocus ? ['focus', 'visibilitychange'] : []));
  owner.listen(returns$, () => page.hidden || revalidate());
  owner.listen(options.invalidateOn, () => query.invalidate());
  owner.listen(owner.resets$, () => each((entry) => entry.reset()));
  // With its injector gone, this stops each entry's request and timer.
  owner.held.add(revalidate);
  if (ngDevMode && options.name) {
    const read = (): unknown =>
      Object.fromEntries(
        [...entries].flatMap(([key, ref]) => {
          const entry = ref.deref();
          return entry && kept.has(entry) ? [[key, entry.value]] : [];
        }),
      );
    inspect(owner, (cache.overview = new StateStream(read, [owner.life])));
  }
  return query;
}
