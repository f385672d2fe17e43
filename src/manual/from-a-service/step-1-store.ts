import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { createQuery, createStore, derive } from '@state';
import { catchError, concatAll, Observable, of, Subject, tap } from 'rxjs';
import { Item, State } from './books-store';

const URL = '/api/books';

@Injectable({ providedIn: 'root' })
export class BooksStore {
  private readonly http = inject(HttpClient);
  private readonly list = createQuery({ fetch: () => this.http.get<Item[]>(URL) });
  private readonly writeError = createStore<unknown>(undefined);
  private readonly writes = new Subject<Observable<unknown>>();

  readonly state$ = derive([this.list(), this.writeError], (list, writeError): State => {
    return { items: list.data, loading: list.fetching, loadError: list.error, writeError };
  });

  constructor() {
    this.writes
      .pipe(concatAll(), takeUntilDestroyed())
      .subscribe(() => this.list.invalidate({ afterWrite: true }));
  }

  refresh(): void {
    this.list.invalidate();
  }

  add(name: string): void {
    this.write(this.http.post<Item>(URL, { name }), (items, added) =>
      items.some(({ id }) => id === added.id) ? items : [...items, added],
    );
  }

  remove(id: Item['id']): void {
    const request$ = this.http.delete(`${URL}/${encodeURIComponent(id)}`);
    this.write(request$, (items) => items.filter((item) => item.id !== id));
  }

  private write<T>(request$: Observable<T>, apply: (items: Item[], answer: T) => Item[]): void {
    const write$ = request$.pipe(
      tap({
        next: (answer) => this.list().update((items) => apply(items, answer)),
        error: (error) => this.writeError.set(error),
      }),
      catchError(() => of(null)),
    );
    this.writeError.reset();
    this.writes.next(write$);
  }
}
