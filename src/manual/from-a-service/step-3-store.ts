import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { createCommand, createQuery, derive } from '@state';
import { Item, State } from './books-store';

const URL = '/api/books';

@Injectable({ providedIn: 'root' })
export class BooksStore {
  private readonly http = inject(HttpClient);
  private readonly list = createQuery({ fetch: () => this.http.get<Item[]>(URL) });

  readonly add = createCommand({
    run: (name: string) => this.http.post<Item>(URL, { name }),
    onSuccess: (added) =>
      this.list().update((items) =>
        items.some(({ id }) => id === added.id) ? items : [...items, added],
      ),
    invalidates: () => [this.list],
  });

  readonly remove = createCommand({
    run: (id: Item['id']) => this.http.delete(`${URL}/${encodeURIComponent(id)}`),
    key: (id) => id,
    optimistic: (id) => this.list().optimistic((items) => items.filter((item) => item.id !== id)),
    invalidates: () => [this.list],
  });

  readonly state$ = derive(
    [this.list(), this.add.error$, this.remove.error$],
    (list, addError, removeError): State => ({
      items: list.data,
      loading: list.fetching,
      loadError: list.error,
      writeError: addError ?? removeError,
    }),
  );

  refresh(): void {
    this.list.invalidate();
  }
}
