import { HttpClient } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { provideStateTesting, record, respond } from '@state/testing';
import { filter, firstValueFrom } from 'rxjs';
import { errorMessage } from '../../ui/error-message';
import { authInterceptor } from './auth-interceptor';
import { AuthStore } from './auth-store';
import { ADMIN, answerSignIn, MEMBER, signInAs } from './auth.fixture';

describe('authInterceptor', () => {
  function setUp() {
    TestBed.configureTestingModule({
      providers: [
        provideStateTesting({ interceptors: [authInterceptor] }),
        provideRouter([{ path: '**', children: [] }]),
      ],
    });
    return { auth: signInAs(ADMIN), http: TestBed.inject(HttpClient) };
  }

  function signInAgain(auth: AuthStore, user = ADMIN) {
    auth.signIn({ email: user.email, password: 'secret' });
    answerSignIn(user);
  }

  it('takes a 401 for an expiry, and sends the read again when the user is back', () => {
    const { auth, http } = setUp();
    const read = record(http.get('/api/members'));
    respond('GET', '/api/members', null, { status: 401 });
    expect(auth.status$.value).toBe('expired');
    TestBed.inject(HttpTestingController).verify();

    signInAgain(auth);
    respond('GET', '/api/members', [ADMIN]);
    expect(read.values).toEqual([[ADMIN]]);
  });

  it('never sends a read again as someone else', () => {
    const { auth, http } = setUp();
    const read = record(http.get('/api/members'));
    respond('GET', '/api/members', null, { status: 401 });
    signInAgain(auth, MEMBER);

    expect(read.error).toEqual(jasmine.objectContaining({ status: 401 }));
  });

  it('fails a write, says why, and does not repeat it', () => {
    const { auth, http } = setUp();
    const write = record(http.post('/api/members', {}));
    respond('POST', '/api/members', null, { status: 401 });
    signInAgain(auth);

    expect(errorMessage(write.error)).toBe('Your sign-in had expired, so this was not saved.');
    TestBed.inject(HttpTestingController).verify();
  });

  it('does not let a slow 401 end the session that has begun since', () => {
    const { auth, http } = setUp();
    const read = record(http.get('/api/members'));
    auth.expire();
    signInAgain(auth);
    respond('GET', '/api/members', null, { status: 401 });
    respond('GET', '/api/members', []);

    expect([auth.status$.value, read.values]).toEqual(['signed in', [[]]]);
  });

  for (const [what, url, status] of [
    ['a forbidden action', '/api/members', 403],
    ['a wrong password', '/api/session', 401],
    ['a 401 from another service', '/weather', 401],
  ] as const) {
    it(`passes on ${what}, and keeps the user`, () => {
      const { auth, http } = setUp();
      const call = record(http.post(url, {}));
      respond('POST', url, null, { status });

      expect(call.error).toEqual(jasmine.objectContaining({ status }));
      expect(auth.status$.value).toBe('signed in');
    });
  }

  it('holds requests back until the page of the user who left has closed', async () => {
    const { auth, http } = setUp();
    const backend = TestBed.inject(HttpTestingController);
    auth.signOut();
    respond('DELETE', '/api/session');
    record(http.get('/api/members')).stop();
    record(http.get('/api/news'));
    backend.verify();

    await firstValueFrom(auth.leaving$.pipe(filter((still) => !still)));
    expect(backend.match(() => true).map(({ request }) => request.url)).toEqual(['/api/news']);
  });
});
