import { HttpClient } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { createQuery, createStore } from '@state';
import { provideStateTesting, record, respond } from '@state/testing';
import { filter, firstValueFrom } from 'rxjs';
import { AuthStore } from './auth-store';
import { ADMIN, MEMBER, signInAs } from './auth.fixture';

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
    respond('GET', '/api/session', ADMIN);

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

    expect(respond('POST', '/api/session', ADMIN).request.body).toEqual(CREDENTIALS);
    expect([auth.user$.value, note.value]).toEqual([ADMIN, '']);
    TestBed.inject(HttpTestingController).verify();
  });

  const endings: Record<string, (auth: AuthStore) => void> = {
    'signs out': (auth) => {
      auth.signOut();
      respond('DELETE', '/api/session');
    },
    'is refused by the API': (auth) => auth.expire(),
    'turns out to be signed out': (auth) => {
      auth.recheck();
      respond('GET', '/api/session', null);
    },
    'is replaced in another tab': (auth) => {
      auth.recheck();
      respond('GET', '/api/session', MEMBER);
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

    auth.expire();

    expect(request.cancelled).toBeTrue();
  });

  it('keeps the user and their state while the server is out of reach', () => {
    const auth = signInAs(ADMIN);
    const note = usersNote();
    auth.recheck();
    respond('GET', '/api/session', null, { status: 0 });
    const signOut = record(auth.signOut());
    respond('DELETE', '/api/session', null, { status: 0 });

    expect([auth.user$.value, note.value, signOut.last?.status]).toEqual([
      ADMIN,
      'private',
      'error',
    ]);
  });
});
