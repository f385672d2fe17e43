import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { createCommand, createDraft, createQuery, createStore, derive } from '@state';
import { LiveStore } from '../../core/live/live-store';
import { Member, matches, NewMember } from './member';

const BLANK: NewMember = { name: '', email: '', role: 'member' };

@Injectable({ providedIn: 'root' })
export class TeamStore {
  private readonly http = inject(HttpClient);
  private readonly view = createStore({ search: '' }, { name: 'team view' });
  private readonly members = createQuery({
    name: 'members',
    fetch: () => this.http.get<Member[]>('/api/members'),
    invalidateOn: inject(LiveStore).changes('member-saved', 'member-removed'),
  });

  readonly newMember = createDraft(BLANK, { name: 'new member' });
  readonly members$ = this.members().select((state) => state);
  readonly search$ = this.view.select(({ search }) => search);
  readonly visible$ = derive([this.members(), this.view], ({ data = [] }, { search }) =>
    data.filter((member) => matches(member, search)),
  );

  readonly add = createCommand({
    name: 'add member',
    run: (member: Member) => this.http.post<Member>('/api/members', member),
    key: ({ email }) => email,
    concurrency: 'exhaust',
    optimistic: (member) =>
      this.members().optimistic((all) => [...all, { ...member, unsaved: true }]),
    onSuccess: (saved, { id, ...sent }) => {
      this.members().update((all) => all.map((member) => (member.id === id ? saved : member)));
      // Empties the form, but for anything typed since.
      this.newMember.markSaved(sent, BLANK);
    },
    invalidates: () => [this.members],
  });

  readonly rename = createCommand({
    name: 'rename member',
    run: ({ id, name }: Pick<Member, 'id' | 'name'>) =>
      this.http.patch<Member>(`/api/members/${id}`, { name }),
    key: ({ id }) => id,
    optimistic: ({ id, name }) =>
      this.members().optimistic((all) =>
        all.map((member) => (member.id === id ? { ...member, name } : member)),
      ),
    invalidates: () => [this.members],
  });

  readonly remove = createCommand({
    name: 'remove member',
    run: (id: string) => this.http.delete<void>(`/api/members/${id}`),
    key: (id) => id,
    optimistic: (id) =>
      this.members().optimistic((all) => all.filter((member) => member.id !== id)),
    invalidates: () => [this.members],
  });

  search(text: string): void {
    this.view.patch({ search: text });
  }

  reload(): void {
    this.members.invalidate();
  }
}
