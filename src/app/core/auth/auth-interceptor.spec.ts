import { HttpClient } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { provideStateTesting, record, respond } from '@state/testing';
import { filter, firstValueFrom } from 'rxjs';
import { authInterceptor } from './auth-interceptor';
import { ADMIN, signInAs } from './auth.fixture';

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

  it('ends the sign-in when the API answers 401', () => {
    const { auth, http } = setUp();
    record(http.get('/api/members'));
    respond('GET', '/api/members', null, { status: 401 });

    expect(auth.user$.value).toBeNull();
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
      expect(auth.user$.value).toEqual(ADMIN);
    });
  }

  it('holds requests back until the page of the user who left has closed', async () => {
    const { auth, http } = setUp();
    const backend = TestBed.inject(HttpTestingController);
    auth.expire();
    record(http.get('/api/members')).stop();
    record(http.get('/api/sample-accounts'));
    backend.verify();

    await firstValueFrom(auth.leaving$.pipe(filter((still) => !still)));
    expect(backend.match(() => true).map(({ request }) => request.url)).toEqual([
      '/api/sample-accounts',
    ]);
  });
});
