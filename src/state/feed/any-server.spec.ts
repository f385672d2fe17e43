import { DestroyRef, inject, PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createFeed, Feed, FeedConnection } from '@state';
import { marbles, record, TestFeed } from '@state/testing';
import { inApp, raise, tick, useKit } from '../kit.fixture';
import { CONNECT } from './feed';

describe('a feed from any server', () => {
  const reported = useKit();
  const url = '/events';
  let onResync: jasmine.Spy;
  beforeEach(() => {
    onResync = jasmine.createSpy('onResync');
    spyOnProperty(document, 'hidden').and.returnValue(false);
    spyOn(Math, 'random').and.returnValue(0);
  });
  function watch<E>(create: () => Feed<E>) {
    const feed = inApp(create);
    const server = TestBed.inject(TestFeed);
    const reconnect = () => (server.fail(), tick(30_000), server.open());
    return { seen: record(feed.events$), statuses: record(feed.status$), server, reconnect };
  }

  it('gives the events that it is asked for, with their names and text', () => {
    const events = ['order', 'order', 'message', 'error', 'open'];
    const { seen, server, statuses } = watch(() => createFeed({ url, events }));
    server.send('order', 'two teas', '1');
    server.send('other', 'unasked');
    for (const name of ['order', 'message']) server.send(name, '');
    for (const name of ['message', 'error', 'open']) server.send(name, ' ');
    expect(seen.values).toEqual([
      { name: 'order', data: 'two teas', id: '1' },
      { name: 'order', data: '', id: '' },
      ...['message', 'error', 'open'].map((name) => ({ name, data: ' ', id: '' })),
    ]);
    expect(statuses.last).toBe('open');
  });

  it('leaves no timer behind when it opened before a marble test and ends inside one', () => {
    const { seen, server } = watch(() => createFeed({ url }));
    server.open();
    marbles(({ act }) => act('x', { x: () => seen.stop() }));
    expect(() => tick(60_000)).not.toThrow();
  });

  it("runs parse in its owner's injection context", () => {
    const parse = () => !!inject(DestroyRef);
    const json = watch(() => createFeed({ url, parse }));
    const named = watch(() => createFeed({ url, events: ['message'], parse }));
    json.server.push(1);
    expect([json.seen.values, named.seen.values, reported]).toEqual([[true], [true], []]);
  });

  it('backs off further and further from a server that accepts and closes', () => {
    const { server } = watch(() => createFeed({ url }));
    for (const delay of [1000, 1000, 2000, 4000, 8000]) {
      server.push('hello');
      server.fail();
      tick(delay - 1);
      expect(server.urls).toEqual([]);
      tick(1);
    }
    server.open();
    tick(5000);
    server.fail();
    tick(1000);
    expect(server.urls).toEqual([url]);
  });

  it('stays open at events named error or open, and ignores an empty keep-alive', () => {
    const { seen, server, statuses } = watch(() => createFeed({ url, onResync }));
    for (const name of ['error', 'open']) server.send(name, '{}');
    for (const data of ['', '\n']) server.send('message', data);
    expect([seen.values, reported, statuses.last]).toEqual([[], [], 'open']);
    expect(onResync).not.toHaveBeenCalled();
  });

  const ownReadies: Record<string, [data: string, then: (server: TestFeed) => void]> = {
    'has data of its own': ['welcome', () => undefined],
    'comes again with a later id': ['{}', (server) => server.send('ready', '{}', '9')],
    'does not come again': ['{}', () => tick(5000)],
  };
  for (const [name, [data, then]] of Object.entries(ownReadies)) {
    it(`calls onResync for each gap if the server's ready ${name}`, () => {
      const { server, reconnect } = watch(() => createFeed({ url, onResync }));
      server.send('ready', data, '1');
      for (const gaps of [1, 2]) {
        reconnect();
        then(server);
        expect(onResync).toHaveBeenCalledTimes(gaps);
      }
    });
  }

  it('calls it once at most for a server that replays, and only if that says so', () => {
    const { server, reconnect } = watch(() => createFeed({ url: '/events#live', onResync }));
    server.send('ready', '{}', '1');
    reconnect();
    expect(server.urls).toEqual(['/events?lastEventId=1']);
    server.push('missed', '2');
    server.send('ready', '{}', '2');
    tick(5000);
    expect(onResync).not.toHaveBeenCalled();
    reconnect();
    server.send('resync', '{}', '9');
    server.send('ready', '{}', '9');
    expect(onResync).toHaveBeenCalledTimes(1);
  });

  it('gives ready no meaning once it is asked for as an event', () => {
    const { seen, server, reconnect } = watch(() =>
      createFeed({ url, onResync, events: ['ready'] }),
    );
    server.send('ready', '{}', '1');
    reconnect();
    expect([seen.values.length, server.urls, onResync.calls.count()]).toEqual([1, [url], 1]);
  });

  it('replaces a connection that has been silent for too long, or never opens', () => {
    const { server, statuses } = watch(() => createFeed({ url, onResync, silenceLimit: 100 }));
    server.open();
    tick(99);
    server.send('message', '');
    tick(99);
    expect(statuses.last).toBe('open');
    tick(1);
    expect([statuses.last, server.urls]).toEqual(['reconnecting', []]);
    tick(1100);
    expect(server.urls).toEqual([]);
    tick(2000);
    server.open();
    expect(onResync).toHaveBeenCalledTimes(1);
  });

  it('stays idle in server rendering', () => {
    TestBed.overrideProvider(PLATFORM_ID, { useValue: 'server' });
    const { server, statuses } = watch(() => createFeed({ url }));
    expect([server.urls, statuses.values]).toEqual([[], ['idle']]);
  });

  it('is played by TestFeed even if it has a connect of its own', () => {
    expect(watch(() => createFeed({ url, connect: () => raise() })).server.urls).toEqual([url]);
  });

  describe('with connect', () => {
    function setUp() {
      TestBed.overrideProvider(CONNECT, { useValue: (_: string, open: () => unknown) => open() });
      const source = Object.assign(new EventTarget(), { readyState: 0, close: () => undefined });
      const connect = jasmine.createSpy('connect').and.callFake(() => {
        inject(DestroyRef);
        return source as FeedConnection;
      });
      const fire = (...events: Event[]) => events.forEach((event) => source.dispatchEvent(event));
      return { connect, fire, ...watch(() => createFeed({ url, connect, onResync })) };
    }
    const message = (lastEventId: string) =>
      new MessageEvent('message', { data: '1', lastEventId });

    it('lets the connection resume by itself while that brings new ids, and then backs off', () => {
      const { connect, fire, statuses } = setUp();
      fire(new Event('open'), message('7'), new Event('error'));
      tick(60_000);
      expect([connect.calls.count(), statuses.last]).toEqual([1, 'reconnecting']);
      fire(new Event('open'), message('7'), new Event('error'));
      tick(1000);
      expect(connect.calls.allArgs()).toEqual([
        [url, ''],
        [url, '7'],
      ]);
      expect([onResync.calls.count(), reported]).toEqual([1, []]);
    });

    it('stops for good at a 204', () => {
      const { connect, fire, seen, statuses } = setUp();
      fire(Object.assign(new Event('error'), { code: 204 }));
      tick(60_000);
      expect([connect.calls.count(), seen.completed, statuses.last]).toEqual([1, true, 'idle']);
    });

    it('reports a connect that throws, and tries again', () => {
      const { connect, fire, statuses } = setUp();
      connect.and.callFake(() => raise('no token'));
      fire(new Event('error'));
      tick(3000);
      expect([reported, statuses.last]).toEqual([['no token', 'no token'], 'reconnecting']);
    });
  });
});
