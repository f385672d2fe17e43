import { assertInInjectionContext, untracked } from '@angular/core';
import { Owner } from '../runtime/owner';
import type { Collection, CollectionBase, CollectionOptions } from './collection-types';
import { Views } from './views';
import { Writes } from './writes';

/**
 * Creates the lists, details and optimistic writes of one REST resource, which agree with each other.
 *
 * @example
 * readonly books = createCollection({
 *   id: (book: Book) => book.id,
 *   list: (params: { search: string }) => this.http.get<Book[]>('/api/books', { params }),
 *   update: (id, changes) => this.http.patch<Book>(`/api/books/${id}`, changes),
 * });
 */
export function createCollection<
  T,
  Id extends string | number | bigint,
  P = void,
  C = number,
  F = never,
  Given extends keyof CollectionOptions<T, Id, P, C, F> = never,
  A extends T | null | void = T,
>(
  options: CollectionOptions<T, Id, P, C, F, A> & Partial<Record<Given, unknown>>,
): Collection<T, Id, P, F, Given, A> {
  assertInInjectionContext(createCollection);
  const owner = new Owner('Collection', options);
  const views = new Views<T, Id, P, C>(owner, options, options.offline);
  const ordinary = new Writes(owner, options, views);
  const parts = { owner, options, views, ordinary };
  const writes = options.offline?.attach<Id, F>(parts) ?? ordinary;
  const keyOf = (id: Id): unknown => views.keys.keyOf(id);

  const base: CollectionBase<T, Id, P> = {
    list: views.lists,
    keyOf: (row) => views.keyOf(row),
    optimistic: (id, reducer) => views.optimistic(keyOf(id), reducer),
    apply: (id, reducer) => views.apply(keyOf(id), reducer),
    invalidate: (how) => views.invalidate(how),
    settled: () => views.settled(),
    ...writes.status,
  };
  return {
    ...base,
    // An effect that creates a row must not do so again because `preview` read a signal.
    ...(options.create && { create: (fields: F) => untracked(() => writes.create(fields)) }),
    ...(options.update && { update: (id: Id, changes: Partial<T>) => writes.update(id, changes) }),
    ...(options.remove && { remove: (id: Id) => writes.remove(id) }),
    ...(options.get && { one: views.details }),
  } as Collection<T, Id, P, F, Given, A>;
}
