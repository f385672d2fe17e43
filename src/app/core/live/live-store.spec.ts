import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { marbles, provideStateTesting, record, respond, TestFeed } from '@state/testing';
import { ADMIN, signInAs } from '../auth/auth.fixture';
import { User } from '../auth/user';
import { LiveStore } from './live-store';

describe('LiveStore', () => {
  function setUp(user: User | null = ADMIN) {
    TestBed.configureTestingModule({
      providers: [provideStateTesting(), provideRouter([{ path: '**', children: [] }])],
    });
    const auth = signInAs(user);
    return { auth, live: TestBed.inject(LiveStore), feed: TestBed.inject(TestFeed) };
  }

  it('holds one connection, for as long as someone is signed in', () => {
    const { auth, live, feed } = setUp(null);
    record(live.events('a'));
    record(live.events('b'));
    expect(feed.urls).toEqual([]);

    auth.signIn({ email: ADMIN.email, password: 'secret' });
    respond('POST', '/api/session', ADMIN);
    expect(feed.urls).toEqual(['/api/events']);

    auth.expire();
    expect(feed.urls).toEqual([]);
  });

  it('gives each listener its own types, and counts missed events as a change', () => {
    const { live, feed } = setUp();
    const events = record(live.events('a', 'b'));
    const changes = record(live.changes('c'));
    for (const type of ['a', 'b', 'c', 'd']) feed.push({ type });
    feed.resync();

    expect(events.values).toEqual([{ type: 'a' }, { type: 'b' }]);
    expect(changes.values).toEqual([{ type: 'c' }, undefined]);
  });

  it('asks whether the sign-in has ended when the connection breaks', () => {
    const { auth, live, feed } = setUp();
    feed.fail();
    respond('GET', '/api/session', null);

    expect([auth.status$.value, live.status$.value]).toEqual(['expired', 'idle']);
  });

  it('connects again after an expiry, and counts the gap as a change', () => {
    const { auth, live, feed } = setUp();
    const changes = record(live.changes('a'));
    feed.open();
    auth.expire();
    auth.signIn({ email: ADMIN.email, password: 'secret' });
    respond('POST', '/api/session', ADMIN);
    feed.open();

    expect([live.status$.value, changes.values.length]).toEqual(['open', 1]);
  });

  for (const outcome of ['open', 'fail'] as const) {
    it(`lets pages load as soon as the connection ${outcome}s`, () => {
      const { live, feed } = setUp();
      const ready = record(live.ready$);
      expect(ready.values).toEqual([]);

      feed[outcome]();
      expect(ready.values).toEqual([true]);
    });
  }

  it('keeps pages waiting for two seconds at most', () =>
    marbles(({ expectObservable }) => {
      expectObservable(setUp().live.ready$).toBe('2s (y|)', { y: true });
    }));
});
