import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { createCollection, createStore, derive } from '@state';
import { LiveStore } from '../../core/live/live-store';
import { matcher } from '../../ui/list/matcher';
import { Member, NewMember } from './member';

@Injectable({ providedIn: 'root' })
export class TeamStore {
  private readonly http = inject(HttpClient);
  private readonly searchText = createStore('', { name: 'team search' });

  readonly members = createCollection({
    name: 'members',
    id: (member: Member) => member.id,
    list: () => this.http.get<Member[]>('/api/members'),
    create: (member: NewMember) => this.http.post<Member>('/api/members', member),
    preview: ({ id, name, email, role }) => ({ id, name, email, role }),
    update: (id, changes) => this.http.patch<Member>(`/api/members/${id}`, changes),
    remove: (id) => this.http.delete(`/api/members/${id}`),
    invalidateOn: inject(LiveStore).changes('member-saved', 'member-removed'),
  });

  readonly search$ = this.searchText.asReadonly();
  readonly visible$ = derive([this.members.list(), this.searchText], ({ data }, search) => {
    const matches = matcher(search);
    return data?.rows.filter(({ name, email }) => matches([name, email])) ?? [];
  });

  search(text: string): void {
    this.searchText.set(text);
  }
}
