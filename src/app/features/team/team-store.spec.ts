import { HttpTestingController } from '@angular/common/http/testing';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { everyOrder, provideStateTesting, record, respond, TestFeed } from '@state/testing';
import { ADMIN, MEMBER, signInAs } from '../../core/auth/auth.fixture';
import { Member } from './member';
import { TeamStore } from './team-store';

const ZOE: Member = { id: 'zoe', name: 'Zoë', email: 'z@tally.example', role: 'member' };
const NEW_ZOE = { ...ZOE, password: 'acorn cup' };
const names = (members: readonly Member[]) => members.map(({ name }) => name).join();

describe('TeamStore', () => {
  function setUp() {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    signInAs(ADMIN);
    const store = TestBed.inject(TeamStore);
    const shown = record(store.visible$.select(names));
    respond('GET', '/api/members', [ADMIN, MEMBER]);
    return { store, shown };
  }

  it('searches without regard to case or accents, and without asking the server', () => {
    const { store, shown } = setUp();
    store.members.create(NEW_ZOE);
    respond('POST', '/api/members', ZOE);
    respond('GET', '/api/members', [ADMIN, MEMBER, ZOE]);

    store.search(' ZOE');

    expect(shown.values).toEqual(['', 'Ada,Ben', 'Ada,Ben,Zoë', 'Zoë']);
    TestBed.inject(HttpTestingController).verify();
  });

  it('takes back only the change that was refused', () => {
    const { store, shown } = setUp();
    store.members.update('ben', { name: 'Benny' });
    const removal = record(store.members.remove('ada'));

    respond('DELETE', '/api/members/ada', { message: 'Not yourself.' }, { status: 409 });

    expect(shown.values).toEqual(['', 'Ada,Ben', 'Ada,Benny', 'Benny', 'Ada,Benny']);
    expect(removal.last?.status).toBe('error');
  });

  it('follows changes that others make', () => {
    const { shown } = setUp();
    TestBed.inject(TestFeed).push({ type: 'member-removed', id: 'ben' });
    respond('GET', '/api/members', [ADMIN]);

    expect(shown.last).toBe('Ada');
  });

  it('never doubles a member, and ends equal to the server, in any order of answers', () =>
    everyOrder(() => {
      signInAs(ADMIN);
      const store = inject(TeamStore);
      const shown = record(store.visible$);
      let members: Member[] = [ADMIN, MEMBER];
      return {
        server: ({ method }) => {
          if (method === 'POST') members = [...members, ZOE];
          if (method === 'DELETE') members = members.filter(({ id }) => id !== 'ben');
          return method === 'POST' ? ZOE : members;
        },
        actions: {
          'add Zoë': () => store.members.create(NEW_ZOE),
          'remove Ben': () => store.members.remove('ben'),
        },
        always: () => expect(names(shown.last ?? [])).not.toContain('Zoë,Zoë'),
        atRest: (failed) => {
          if (!failed.some(({ method }) => method === 'GET')) expect(shown.last).toEqual(members);
        },
      };
    }));
});
