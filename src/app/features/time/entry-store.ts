import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { createCollection, idempotencyHeader, offlineCollection, Page } from '@state';
import { AuthStore } from '../../core/auth/auth-store';
import { LiveStore } from '../../core/live/live-store';
import { Entry, EntrySaved, formatDuration, NewEntry } from './entry';

/** The team's time entries, newest first, as an endless list that works offline. */
@Injectable({ providedIn: 'root' })
export class EntryStore {
  private readonly http = inject(HttpClient);
  private readonly live = inject(LiveStore);
  private readonly user$ = inject(AuthStore).user$;

  readonly entries = createCollection({
    name: 'entries',
    id: (entry: Entry) => entry.id,
    list: (_: void, before?: string) =>
      this.http.get<Page<Entry, string>>('/api/entries', {
        params: { limit: 200, before: before ?? '' },
      }),
    create: (entry: NewEntry) =>
      this.http.post<Entry>('/api/entries', entry, { headers: idempotencyHeader() }),
    preview: (entry) => ({ ...entry, memberId: this.user$.value?.id ?? '' }),
    place: (rows, entry) => [
      ...rows.filter(({ day }) => day > entry.day),
      entry,
      ...rows.filter(({ day }) => day <= entry.day),
    ],
    update: (id, changes) =>
      this.http.patch<Entry>(`/api/entries/${id}`, changes, { headers: idempotencyHeader() }),
    remove: (id) => this.http.delete(`/api/entries/${id}`),
    invalidateOn: this.live.changes('entry-removed'),
    offline: offlineCollection('entries', {
      idempotent: true,
      label: ({ note, seconds, day }: Entry) =>
        `${note || 'Time'}, ${formatDuration(seconds)} on ${day}`,
    }),
  });

  constructor() {
    this.live
      .events<EntrySaved>('entry-saved')
      .pipe(takeUntilDestroyed())
      .subscribe(({ entry }) => this.takeIn(entry));
  }

  /** An edit that leaves a row where it is needs no request. */
  private takeIn(entry: Entry): void {
    const shown = this.entries.list().value.data?.rows.find(({ id }) => id === entry.id);
    if (shown?.day === entry.day) this.entries.apply(entry.id, () => entry);
    else this.entries.invalidate();
  }
}
