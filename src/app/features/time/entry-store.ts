import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import {
  batch,
  createCommand,
  createEntityStore,
  createQuery,
  createStore,
  derive,
  StateStream,
} from '@state';
import { delay, mergeMap, Observable, of, tap } from 'rxjs';
import { LiveStore } from '../../core/live/live-store';
import { Entry, EntryEvent, NewEntry } from './entry';

/** Every time entry. Answers and pushed events come in any order, and none may undo a later one. */
@Injectable({ providedIn: 'root' })
export class EntryStore {
  private readonly http = inject(HttpClient);
  private readonly live = inject(LiveStore);
  private readonly entries = createEntityStore({ name: 'entries', id: (entry: Entry) => entry.id });
  private readonly removed = createEntityStore({ id: (id: string) => id });
  /** Counts changes of day: the only edit that moves a row. */
  private readonly moves = createStore(0);
  private readonly loading = createQuery({
    name: 'load entries',
    fetch: () =>
      this.entries.load(this.http.get<Entry[]>('/api/entries').pipe(mergeMap(pauseIfLong))),
    // The feed keeps the rows current, so only a gap in it calls for another load.
    staleTime: Infinity,
    invalidateOn: this.live.resyncs$,
  });

  readonly loading$ = this.loading().select((state) => state);
  /** Newest first. It does not watch `all$`, which would sort 10,000 rows at every edit. */
  readonly ids$ = derive([this.entries.ids$, this.moves, this.loading$], () =>
    newestFirst(this.entries.all$.value),
  );

  readonly remove = createCommand({
    name: 'remove entry',
    run: (id: string) => this.http.delete<void>(`/api/entries/${id}`),
    key: (id) => id,
    optimistic: (id) => this.entries.optimistic(id, () => undefined),
    onSuccess: (_, id) => this.forget(id),
  });

  constructor() {
    this.live
      .events<EntryEvent>('entry-saved', 'entry-removed')
      .pipe(takeUntilDestroyed())
      .subscribe((event) =>
        event.type === 'entry-saved' ? this.accept(event.entry) : this.forget(event.id),
      );
  }

  one(id: string): StateStream<Entry | undefined> {
    return this.entries.one(id);
  }

  /** A request for a command to run. Sending one id twice makes one entry. */
  create(entry: NewEntry): Observable<Entry> {
    return this.http.post<Entry>('/api/entries', entry).pipe(tap((saved) => this.accept(saved)));
  }

  /** Takes in a row from the server, unless later news of it has come first. */
  accept(entry: Entry): void {
    const before = this.one(entry.id).value;
    // Only a first version adds a row: an edit to one that is missing has been overtaken.
    const isNew = entry.version === 1 && !this.removed.one(entry.id).value;
    batch(() => {
      this.entries.update(entry.id, (row) =>
        (row ? row.version < entry.version : isNew) ? entry : row,
      );
      if (before?.day !== this.one(entry.id).value?.day) this.moves.update((count) => count + 1);
    });
  }

  forget(id: string): void {
    this.removed.upsert([id]);
    this.entries.remove(id);
  }

  reload(): void {
    this.loading.invalidate();
  }
}

/** Parsing thousands of rows and indexing them would together block the page for over 50 ms. */
function pauseIfLong(entries: Entry[]): Observable<Entry[]> {
  return entries.length > 1000 ? of(entries).pipe(delay(0)) : of(entries);
}

function newestFirst(entries: readonly Entry[]): string[] {
  return [...entries]
    .sort((a, b) => (a.day < b.day ? -1 : a.day > b.day ? 1 : 0))
    .map(({ id }) => id)
    .reverse();
}
