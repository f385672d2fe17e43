import { assertInInjectionContext, DOCUMENT, inject, Signal } from '@angular/core';
import { defer, merge, Observable } from 'rxjs';
import { cacheKey } from '../values/cache-key';
import { DEFAULTS } from '../runtime/defaults';
import { isObject } from '../values/equal';
import { Owner } from '../runtime/owner';
import { pageEvents } from '../runtime/page-events';
import { retryCount } from '../runtime/retry';
import { assertNoLoop, batch } from '../stream/scheduler';
import { StateStream } from '../stream/state-stream';
import { inspect } from '../runtime/inspect';
import { CacheEntry } from './cache-entry';
import { follow } from './follow';
import { QueryEntry } from './query-entry';
import { FollowOptions, Invalidatable, QueryOptions, QueryState } from './query-types';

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
  readonly entries: Map<string, CacheEntry<T>>;
  readonly staleTime: number;
  readonly gcTime: number;
  readonly retry: number;
  readonly pollInterval: number;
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
  const entries = new Map<string, CacheEntry<T>>();
  const cache: Cache<T> = {
    owner,
    entries,
    staleTime: options.staleTime ?? defaults?.staleTime ?? 30_000,
    gcTime: options.gcTime ?? defaults?.gcTime ?? 300_000,
    retry: retryCount(options.retry ?? defaults?.retry ?? 3),
    pollInterval: options.pollInterval ?? defaults?.pollInterval ?? 0,
  };
  const each = (work: (entry: CacheEntry<T>) => void): void => batch(() => entries.forEach(work));

  const entryFor = (params: P): QueryEntry<T> => {
    const key = cacheKey(params, owner.label);
    const known = entries.get(key);
    if (known) return known.handle;
    // A copy, so that a caller who goes on to change the params cannot change what this key loads.
    const kept = isObject(params) ? structuredClone(params) : params;
    return new QueryEntry(key, cache, () => options.fetch(kept)).entry.handle;
  };

  const page = inject(DOCUMENT);
  const onFocus = options.refetchOnFocus ?? defaults?.refetchOnFocus ?? true;
  const returns$ = pageEvents(page, 'online', ...(onFocus ? ['focus', 'visibilitychange'] : []));
  owner.listen(returns$, () => page.hidden || each((entry) => entry.revalidate()));
  owner.listen(owner.resets$, () => each((entry) => entry.reset()));
  owner.held.add(() => each((entry) => entry.sync()));
  if (ngDevMode && options.name) {
    const read = (): unknown =>
      Object.fromEntries([...entries].map(([key, entry]) => [key, entry.state]));
    inspect(owner, (cache.overview = new StateStream(read, [owner.life])));
  }

  const query = entryFor as Query<T, P>;
  query.follow = (params, settings) => follow(cache, entryFor, params, settings);
  query.invalidate = (how) => {
    assertNoLoop(owner);
    each((entry) => entry.invalidate(how?.afterWrite));
  };
  query.settled = () =>
    defer(() => merge(...[...entries.values()].map(({ handle }) => handle.settled())));
  owner.listen(options.invalidateOn, () => query.invalidate());
  return query;
}
