import { HttpClient } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { createQuery, createStore, persist } from '@state';
import { provideStateTesting, record, respond, TestStorage } from '@state/testing';
import { filter, firstValueFrom } from 'rxjs';
import { AuthStore } from './auth-store';
import { ADMIN, answerSession, answerSignIn, MEMBER, signInAs } from './auth.fixture';

const CREDENTIALS = { email: ADMIN.email, password: 'secret' };

describe('AuthStore', () => {
  beforeEach(() =>
    TestBed.configureTestingModule({
      providers: [provideStateTesting(), provideRouter([{ path: '**', children: [] }])],
    }),
  );

  const usersNote = () => {
    const note = TestBed.runInInjectionContext(() => createStore(''));
    note.set('private');
    return note;
  };

  it('takes nobody for an admin until the server says so', () => {
    const isAdmin = record(TestBed.inject(AuthStore).isAdmin$);
    answerSession(ADMIN);

    expect(isAdmin.values).toEqual([false, true]);
  });

  it('does not take a member for an admin', () => {
    const auth = signInAs(MEMBER);

    expect([auth.user$.value, auth.isAdmin$.value]).toEqual([MEMBER, false]);
  });

  it('signs in once for a double click, and drops what an earlier user left', () => {
    const auth = signInAs(null);
    const note = usersNote();
    auth.signIn(CREDENTIALS);
    auth.signIn(CREDENTIALS);

    expect(answerSignIn(ADMIN).request.body).toEqual(CREDENTIALS);
    expect([auth.user$.value, note.value]).toEqual([ADMIN, '']);
    TestBed.inject(HttpTestingController).verify();
  });

  const endings: Record<string, (auth: AuthStore) => void> = {
    'signs out': (auth) => {
      auth.signOut();
      respond('DELETE', '/api/session');
    },
    'gives way to another after an expiry': (auth) => {
      auth.expire();
      auth.signIn(CREDENTIALS);
      answerSignIn(MEMBER);
    },
    'signs out in another tab': () => {
      TestBed.inject(TestStorage).setItem('state/reset', '{"last":"1","everyTab":"1"}');
      window.dispatchEvent(new StorageEvent('storage'));
    },
    'is replaced in another tab': (auth) => {
      auth.recheck();
      answerSession(MEMBER);
    },
  };

  for (const [ending, end] of Object.entries(endings)) {
    it(`resets all state and leaves the page when the user ${ending}`, async () => {
      const auth = signInAs(ADMIN);
      const router = TestBed.inject(Router);
      await router.navigateByUrl('/team');
      const note = usersNote();
      const leaving = record(auth.leaving$);

      end(auth);
      expect([note.value, auth.isAdmin$.value, leaving.last]).toEqual(['', false, true]);

      await firstValueFrom(auth.leaving$.pipe(filter((still) => !still)));
      expect(router.url).toBe('/sign-in?next=%2Fteam');
    });
  }

  it('cancels the requests of the user who leaves', () => {
    const auth = signInAs(ADMIN);
    const fetch = () => TestBed.inject(HttpClient).get('/api/private');
    record(TestBed.runInInjectionContext(() => createQuery({ fetch }))());
    const request = TestBed.inject(HttpTestingController).expectOne('/api/private');

    endings['signs out'](auth);

    expect(request.cancelled).toBeTrue();
  });

  const expiries: Record<string, (auth: AuthStore) => void> = {
    'the API refuses the session': (auth) => auth.expire(),
    'the session turns out to have ended': (auth) => {
      auth.recheck();
      answerSession(null);
    },
  };

  for (const [expiry, expire] of Object.entries(expiries)) {
    it(`keeps the user's state when ${expiry}, and when they sign in again`, () => {
      const auth = signInAs(ADMIN);
      const note = usersNote();
      const [status, leaving] = [record(auth.status$), record(auth.leaving$)];
      expire(auth);
      auth.signIn(CREDENTIALS);
      answerSignIn(ADMIN);

      expect(status.values).toEqual(['signed in', 'expired', 'signed in']);
      expect([note.value, leaving.values]).toEqual(['private', [false]]);
    });
  }

  it("lets the next user in only when the last one's page has closed", async () => {
    const auth = signInAs(ADMIN);
    endings['gives way to another after an expiry'](auth);
    expect(auth.user$.value).toBeNull();

    expect(await firstValueFrom(auth.user$.pipe(filter(Boolean)))).toEqual(MEMBER);
    expect(TestBed.inject(Router).url).toContain('/sign-in');
  });

  describe('with data from an earlier visit', () => {
    const store = (key: string, state: unknown) =>
      TestBed.inject(TestStorage).setItem(
        key,
        JSON.stringify({ format: 'state/1', keep: false, version: 1, state }),
      );
    const timer = () =>
      TestBed.runInInjectionContext(() => persist(createStore(''), { key: 'timer', version: 1 }));

    for (const [whose, userId, arrival, left] of [
      ['their own', ADMIN.id, 'signs in', 'running'],
      ["another's", MEMBER.id, 'signs in', ''],
      ['under no name', undefined, 'signs in', ''],
      ["another's", MEMBER.id, 'is still signed in', ''],
      ['under no name', undefined, 'is still signed in', 'running'],
    ] as const) {
      it(`${left ? 'keeps' : 'drops'} it for someone who ${arrival}, if it is ${whose}`, () => {
        store('timer', 'running');
        if (userId) store('last-sign-in', { id: '1', userId });
        const auth = signInAs(arrival === 'signs in' ? null : ADMIN);
        if (arrival === 'signs in') {
          auth.signIn(CREDENTIALS);
          answerSignIn(ADMIN);
        }

        expect([auth.user$.value, timer().value]).toEqual([ADMIN, left]);
      });
    }

    for (const [named, status, left] of [
      [ADMIN, 'signed in', 'running'],
      [null, 'expired', 'running'],
      [MEMBER, 'signed out', ''],
    ] as const) {
      it(`opens offline for the last user, who is ${status} if the server then names ${named?.name ?? 'nobody'}`, () => {
        store('timer', 'running');
        store('last-sign-in', { id: '1', userId: ADMIN.id, user: ADMIN });
        const auth = TestBed.inject(AuthStore);
        answerSession(null, 0);
        expect(auth.offlineUser$.value).toEqual({ id: ADMIN.id, signedIn: false });

        auth.recheck();
        answerSession(named);
        expect([auth.status$.value, timer().value]).toEqual([status, left]);
      });
    }

    it("keeps the next user's data when the server names them before their tab is heard", () => {
      const auth = signInAs(ADMIN);
      const note = usersNote();
      TestBed.inject(TestStorage).setItem('state/reset', '{"last":"1","everyTab":"1"}');
      store('last-sign-in', { id: '2', userId: MEMBER.id });
      store('timer', 'running');
      endings['is replaced in another tab'](auth);

      expect([note.value, timer().value]).toEqual(['', 'running']);
    });
  });

  it('keeps the user and their state while the server is out of reach', () => {
    const auth = signInAs(ADMIN);
    const note = usersNote();
    auth.recheck();
    answerSession(null, 0);
    const signOut = record(auth.signOut());
    respond('DELETE', '/api/session', null, { status: 0 });

    expect([auth.user$.value, note.value, signOut.last?.status]).toEqual([
      ADMIN,
      'private',
      'error',
    ]);
  });
});
