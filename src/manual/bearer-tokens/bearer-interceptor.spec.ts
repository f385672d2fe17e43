import { HttpClient } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideStateTesting, record, respond, TestStorage } from '@state/testing';
import { bearerInterceptor } from './bearer-interceptor';
import { SessionApi } from './session-api';

const REFRESH = '/api/session/refresh';

describe('bearerInterceptor', () => {
  let http: HttpClient;
  let api: SessionApi;

  beforeEach(() => {
    TestBed.configureTestingModule({
      providers: [provideStateTesting({ interceptors: [bearerInterceptor] })],
    });
    http = TestBed.inject(HttpClient);
    api = TestBed.inject(SessionApi);
    record(api.signIn({ email: 'ada@example.com', password: 'secret' }));
    respond('POST', '/api/session', { user: { id: 'ada' }, accessToken: 'first' });
  });

  afterEach(() => TestBed.inject(HttpTestingController).verify());

  const save = (url: string) => record(http.put(url, {}));
  const refuse = (url: string) => respond('PUT', url, null, { status: 401 });
  const accept = (url: string) => respond('PUT', url, 'saved').request.headers.get('Authorization');
  const grant = (accessToken: string, id = 'ada') =>
    respond('POST', REFRESH, { user: { id }, accessToken });
  const failure = (status: number) => jasmine.objectContaining({ status });

  function tokenSentTo(url: string) {
    save(url);
    return accept(url);
  }

  it('sends the token to the API, and nowhere else', () => {
    const ours = ['/api/a', `${location.origin}/api/a`];
    const others = ['/apiary', '/api/../a', '//other.example/api/a', 'https://other.example/api/a'];

    expect(ours.map(tokenSentTo)).toEqual(ours.map(() => 'Bearer first'));
    expect(others.map(tokenSentTo)).toEqual(others.map(() => null));
  });

  it('refreshes once for requests that are refused together, and sends each again', () => {
    const urls = ['/api/a', '/api/b', '/api/c'];
    const saves = urls.map(save);
    urls.forEach(refuse);
    grant('second');

    expect(urls.map(accept)).toEqual(urls.map(() => 'Bearer second'));
    expect(saves.map(({ last }) => last)).toEqual(urls.map(() => 'saved'));
  });

  it('does not refresh again for a 401 that comes after the refresh', () => {
    ['/api/quick', '/api/slow'].forEach(save);
    refuse('/api/quick');
    grant('second');
    accept('/api/quick');
    refuse('/api/slow');

    expect(accept('/api/slow')).toBe('Bearer second');
  });

  it('passes on each 401, early or late, when the refresh is refused', () => {
    const saves = ['/api/quick', '/api/slow'].map(save);
    refuse('/api/quick');
    respond('POST', REFRESH, null, { status: 400 });
    refuse('/api/slow');

    expect(saves.map(({ error }) => error)).toEqual([failure(401), failure(401)]);
  });

  it('does not take an outage for the end of the sign-in', () => {
    const failed = save('/api/a');
    refuse('/api/a');
    respond('POST', REFRESH, null, { status: 503 });
    expect(failed.error).toEqual(failure(503));

    save('/api/a');
    refuse('/api/a');
    grant('second');
    expect(accept('/api/a')).toBe('Bearer second');
  });

  it('gives up when the new token is refused too', () => {
    const failed = save('/api/a');
    refuse('/api/a');
    grant('second');
    refuse('/api/a');

    expect(failed.error).toEqual(failure(401));
  });

  it('never sends a request again as someone else', () => {
    const failed = save('/api/a');
    refuse('/api/a');
    grant('second', 'ben');

    expect(failed.error).toEqual(failure(401));
  });

  it('finishes a refresh whose request was cancelled', () => {
    const cancelled = save('/api/a');
    refuse('/api/a');
    cancelled.stop();
    grant('second');

    expect(tokenSentTo('/api/a')).toBe('Bearer second');
  });

  it('drops the answer to a refresh that a sign-out has overtaken', () => {
    save('/api/a');
    refuse('/api/a');
    record(api.signOut());
    respond('DELETE', '/api/session');
    grant('second');

    expect(tokenSentTo('/api/a')).toBeNull();
  });

  it('drops the token when another tab signs out', () => {
    TestBed.inject(TestStorage).setItem('state/reset', '{"last":"1","everyTab":"1"}');
    window.dispatchEvent(new StorageEvent('storage'));

    expect(tokenSentTo('/api/a')).toBeNull();
  });
});
