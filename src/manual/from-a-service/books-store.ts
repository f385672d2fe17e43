import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { BehaviorSubject, merge, Observable, of, queueScheduler, Subject } from 'rxjs';
import { catchError, concatAll, map, observeOn, scan, shareReplay, startWith } from 'rxjs';
import { switchMap, tap, withLatestFrom } from 'rxjs';

const URL = '/api/books';

export type Item = Readonly<{ id: string | number; name: string }>;

export interface State {
  /** Missing until the first load succeeds. A load that fails leaves it as it was. */
  readonly items?: Item[];
  readonly loading: boolean;
  readonly loadError?: unknown;
  readonly writeError?: unknown;
}

@Injectable({ providedIn: 'root' })
export class BooksStore {
  private readonly http = inject(HttpClient);
  private readonly refreshes = new BehaviorSubject<void>(undefined);
  private readonly changes = new Subject<Partial<State>>();
  private readonly writes = new Subject<Observable<unknown>>();
  // A refresh cancels the load before it, whose answer may be older than a write.
  private readonly loads$ = this.refreshes.pipe(switchMap(() => this.load()));

  /** The cache: the first subscriber loads it, and it lasts as long as the service. */
  readonly state$ = merge(this.changes, this.loads$).pipe(
    observeOn(queueScheduler), // Keeps states in order when a subscriber calls the service.
    scan((state, change): State => ({ ...state, ...change }), { loading: true }),
    takeUntilDestroyed(),
    shareReplay({ bufferSize: 1, refCount: false }),
  );

  constructor() {
    // One write at a time. Even one that failed may have been carried out, so each refreshes.
    this.writes.pipe(concatAll(), takeUntilDestroyed()).subscribe(() => this.refresh());
  }

  refresh(): void {
    this.refreshes.next();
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

  private load(): Observable<Partial<State>> {
    return this.http.get<Item[]>(URL).pipe(
      map((items) => ({ items, loading: false, loadError: undefined })),
      catchError((loadError) => of({ loading: false, loadError })),
      startWith({ loading: true }),
    );
  }

  private write<T>(request$: Observable<T>, apply: (items: Item[], answer: T) => Item[]): void {
    const write$ = request$.pipe(
      withLatestFrom(this.state$), // The list as it is when the answer comes.
      map(([answer, { items }]) => ({ items: items && apply(items, answer) })),
      catchError((writeError) => of({ writeError })),
      tap((change) => this.changes.next(change)),
    );
    this.changes.next({ writeError: undefined });
    this.writes.next(write$);
  }
}
