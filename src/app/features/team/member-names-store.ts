import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { createQuery, offlineQuery } from '@state';
import { LiveStore } from '../../core/live/live-store';
import { Member } from './member';

/** Names by id, kept for offline use. The team's writes are not: they hold passwords. */
@Injectable({ providedIn: 'root' })
export class MemberNamesStore {
  private readonly http = inject(HttpClient);
  private readonly members = createQuery({
    fetch: () => this.http.get<Member[]>('/api/members'),
    invalidateOn: inject(LiveStore).changes('member-saved', 'member-removed'),
    offline: offlineQuery('member names'),
  });

  readonly names$ = this.members().select(
    ({ data }): ReadonlyMap<string, string> => new Map(data?.map(({ id, name }) => [id, name])),
  );
}
