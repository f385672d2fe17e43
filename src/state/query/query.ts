import { assertInInjectionContext, Signal } from '@angular/core';
import { Observable } from 'rxjs';
import type { Invalidatable } from '../runtime/invalidatable';
import { Owner } from '../runtime/owner';
import type { StateStream } from '../stream/state-stream';
import { NONE } from '../values/none';
import type { Listener } from './audience';
import { Cache } from './cache';
import { CacheEntry, EntryHost } from './cache-entry';
import { currentSlot, follow, followAll } from './follow';
import { QueryContext } from './query-context';
import type { QueryEntry } from './query-entry';
import {
  Cached,
  FollowOptions,
  ParamsSource,
  QueryConfig,
  QueryEntries,
  QueryState,
  WAITING,
} from './query-types';
import { listCached, selectEntries } from './select-entries';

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

/** What `createQuery` returns: a `Query` that also reaches many of its entries at once. */
export interface FullQuery<T, P = void> extends Query<T, P>, QueryEntries<T, P> {
  /** The entries whose params `matches` accepts. */
  where(matches: (params: P) => boolean): QueryEntries<T, P>;
  /** A state for each params in the list. Those that stay in the list keep their request. */
  followAll(
    params: ParamsSource<readonly (P | null | undefined)[]>,
  ): StateStream<readonly QueryState<T>[]>;
  /** The confirmed data of the entries, as it is now. It loads nothing. */
  cached(): Cached<T, P>[];
}

/** An entry that is loaded by one request. */
class SingleEntry<T, P> extends CacheEntry<T> {
  constructor(
    private readonly params: P,
    private readonly options: QueryConfig<T, P>,
    context: QueryContext<T>,
    host: EntryHost,
  ) {
    super(context, host);
  }

  override join(watcher: Listener): void {
    if (this.options.seed && this.data.confirmed === NONE && !this.watched) {
      const seed = this.context.owner.attempt(() => this.options.seed?.(this.params));
      if (seed !== undefined) this.data.set(seed);
    }
    super.join(watcher);
  }

  protected fetch(): Observable<T> {
    return this.context.send(() => {
      this.noteSent();
      return this.options.fetch(this.params);
    });
  }
}

/**
 * Creates a cached request.
 *
 * @example
 * readonly project = createQuery({ fetch: (id: number) => this.http.get<Project>(`/api/projects/${id}`) });
 */
export function createQuery<T, P = void>(options: QueryConfig<T, P>): FullQuery<T, P> {
  assertInInjectionContext(createQuery);
  const owner = new Owner('Query', options);
  const context = new QueryContext<T>(owner, options);
  const cache = new Cache<T, P>(context, {
    waiting: WAITING,
    createEntry: (params, host) => new SingleEntry(params, options, context, host),
  });

  const everyEntry = selectEntries(cache);
  owner.listen(options.invalidateOn, () => everyEntry.invalidate());

  return Object.assign((params: P) => cache.slotFor(params).handle(), everyEntry, {
    where: (matches: (params: P) => boolean) => selectEntries(cache, matches),
    follow: (params: ParamsSource<P>, how?: FollowOptions) =>
      follow(cache, currentSlot(cache, params), how),
    followAll: (list: ParamsSource<readonly (P | null | undefined)[]>) => followAll(cache, list),
    cached: () => listCached(cache),
  });
}
