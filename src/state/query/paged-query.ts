import { assertInInjectionContext } from '@angular/core';
import { Owner } from '../runtime/owner';
import { edit } from '../stream/scheduler';
import { Cache } from './cache';
import { currentSlot, follow } from './follow';
import { PagedCacheEntry, WAITING_FOR_PAGES } from './paged-cache-entry';
import type { PagedEntry, PagedList, PagedQuery, PagedQueryOptions, Rows } from './paged-types';
import { QueryContext } from './query-context';
import type { FollowOptions, ParamsSource, QueryEntries } from './query-types';
import { listCached, selectEntries } from './select-entries';

/**
 * Creates a cached list that grows a page at a time. Annotate a cursor that is not a number.
 *
 * @example
 * readonly articles = createPagedQuery({
 *   fetch: (tag: string, offset = 0) => this.http.get<Page<Article, number>>(URL, { params: { tag, offset } }),
 *   id: (article) => article.slug,
 * });
 */
export function createPagedQuery<T, P = void, C = number>(
  options: PagedQueryOptions<T, P, C>,
): PagedQuery<T, P> {
  assertInInjectionContext(createPagedQuery);
  const owner = new Owner('Paged query', options);
  const context = new QueryContext<Rows<T>>(owner, options);
  const cache = new Cache<Rows<T>, P, PagedCacheEntry<T, P, C>>(context, {
    waiting: WAITING_FOR_PAGES,
    createEntry: (params, host) => new PagedCacheEntry(params, options, context, host),
  });

  // The cache's streams are typed for any entry. The states of these entries have `loadingMore`.
  const withMore = <List>(stream: object, find: () => { more(): void } | undefined): List =>
    Object.assign(stream, { more: () => edit(owner, () => find()?.more()) }) as List;

  const listFor = (params: P): PagedEntry<T> => {
    const slot = cache.slotFor(params);
    return withMore(slot.handle(), () => slot.find());
  };
  const followList = (params: ParamsSource<P>, how?: FollowOptions): PagedList<T> => {
    const slot$ = currentSlot(cache, params);
    return withMore(follow(cache, slot$, how), () => slot$.value?.find());
  };
  const where = (matches?: (params: P) => boolean): QueryEntries<readonly T[], P> => {
    const lists = selectEntries(cache, matches);
    return {
      ...lists,
      update: (reducer) => lists.update(onRows(reducer)),
      optimistic: (reducer) => lists.optimistic(onRows(reducer)),
    };
  };

  const everyList = where();
  owner.listen(options.invalidateOn, () => everyList.invalidate());
  return Object.assign(listFor, everyList, {
    follow: followList,
    where,
    cached: () => listCached(cache),
  });
}

/** Turns a reducer of rows into one of a whole list, whose total moves with them. */
function onRows<T, P>(
  reducer: (rows: readonly T[], params: P) => readonly T[],
): (list: Rows<T>, params: P) => Rows<T> {
  return (list, params) => {
    const rows = reducer(list.rows, params);
    if (rows === list.rows) return list;
    const added = rows.length - list.rows.length;
    return { ...list, rows, total: list.total === undefined ? undefined : list.total + added };
  };
}
