import { DOCUMENT } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { batch, createFeed, createStore, FeedOptions } from '@state';
import { record, TestFeed } from '@state/testing';
import { countTimers, inApp, inPage, raise, resetAll, tick, useKit } from '../kit.fixture';
import { CONNECT } from './feed';

describe('createFeed', () => {
  const reported = useKit();
  let hidden = false;
  beforeEach(() => {
    hidden = false;
    spyOnProperty(document, 'hidden').and.callFake(() => hidden);
    spyOn(Math, 'random').and.returnValue(0);
  });
  const setHidden = (value: boolean) => {
    hidden = value;
    document.dispatchEvent(new Event('visibilitychange'));
  };
  function setUp(options?: Partial<FeedOptions<unknown>>) {
    const onResync = jasmine.createSpy('onResync');
    const [feed, leave] = inPage(() => createFeed({ url: '/events', onResync, ...options }));
    const statuses = record(feed.status$);
    return { feed, leave, onResync, statuses, server: TestBed.inject(TestFeed) };
  }

  it('opens one connection for seven subscribers, and closes it after the last', () => {
    const { feed, server, statuses, onResync } = setUp();
    expect(server.urls).toEqual([]);
    const listeners = Array.from({ length: 7 }, () => record(feed.events$));
    server.push({ n: 1 });
    expect(listeners.map(({ values }) => values)).toEqual(Array(7).fill([{ n: 1 }]));
    expect(listeners.map((listener) => (listener.stop(), server.urls.length))).toEqual([
      1, 1, 1, 1, 1, 1, 0,
    ]);
    expect(statuses.values).toEqual(['idle', 'connecting', 'open', 'idle']);
    expect(onResync).not.toHaveBeenCalled();
  });

  it('comes back with backoff after a drop and a refusal, on one connection', () => {
    const { feed, server, statuses } = setUp();
    record(feed.events$);
    for (const delays of [[1000, 2000, 4000], [1000]]) {
      server.open();
      for (const delay of delays) {
        server.fail();
        tick(delay - 1);
        expect(server.urls.length).toBe(0);
        tick(1);
        expect(server.urls.length).toBe(1);
      }
    }
    expect(statuses.values).toEqual([
      'idle',
      'connecting',
      'open',
      'reconnecting',
      'open',
      'reconnecting',
    ]);
  });

  it('resumes after the last event with a server that replays', () => {
    const { feed, server, onResync } = setUp({ url: '/events?room=1' });
    const seen = record(feed.events$);
    const reconnect = () => (server.fail(), tick(1000), server.urls);
    server.send('ready', '{}', 'a&1');
    expect(reconnect()).toEqual(['/events?room=1&lastEventId=a%261']);
    server.push('missed', '2');
    server.push('with no id');
    expect(reconnect()).toEqual(['/events?room=1&lastEventId=2']);
    server.open();
    expect([seen.values, onResync.calls.count()]).toEqual([['missed', 'with no id'], 0]);
    server.resync();
    expect(onResync).toHaveBeenCalledTimes(1);
  });

  it('calls onResync after a gap with a server that does not', () => {
    const { feed, server, onResync } = setUp();
    record(feed.events$);
    server.push('a', '1');
    server.fail();
    tick(1000);
    expect([server.urls, onResync.calls.count()]).toEqual([['/events'], 0]);
    server.open();
    expect(onResync).toHaveBeenCalledTimes(1);
  });

  it('counts a failed start, a hidden start and a time with no subscriber as gaps', () => {
    const gaps = [
      (server: TestFeed) => (server.fail(), tick(1000)),
      () => (setHidden(true), setHidden(false)),
      (server: TestFeed, again: () => void) => (server.send('ready', '{}', '1'), again()),
    ];
    for (const gap of gaps) {
      const { feed, server, onResync, leave } = setUp();
      const first = record(feed.events$);
      gap(server, () => (first.stop(), record(feed.events$)));
      server.open();
      expect(onResync).toHaveBeenCalledTimes(1);
      leave();
    }
  });

  it('lets go while the tab is hidden, and resumes when it shows', () => {
    const { feed, server, statuses } = setUp();
    record(feed.events$);
    server.send('ready', '{}', '7');
    setHidden(true);
    tick(60_000);
    expect([server.urls, statuses.last]).toEqual([[], 'paused']);
    setHidden(false);
    expect([server.urls, statuses.last]).toEqual([['/events?lastEventId=7'], 'connecting']);
  });

  it('does not wait out its backoff when the network returns', () => {
    const { feed, server } = setUp();
    record(feed.events$);
    server.fail();
    window.dispatchEvent(new Event('online'));
    expect(server.urls.length).toBe(1);
    tick(60_000);
    expect(server.urls.length).toBe(1);
  });

  it('says that it is reconnecting when its first try fails', () => {
    const { feed, server, statuses } = setUp();
    record(feed.events$);
    server.fail();
    expect(statuses.values).toEqual(['idle', 'connecting', 'reconnecting']);
  });

  it('reports and skips a bad event', () => {
    const { feed, server } = setUp({
      parse: (json) => (json === 'bad' ? raise('refused') : `${json}!`),
    });
    const seen = record(feed.events$);
    server.send('message', '{cut off');
    ['bad', 'good'].forEach((event) => server.push(event));
    expect([seen.values, reported]).toEqual([['good!'], [jasmine.any(SyntaxError), 'refused']]);
  });

  it("starts afresh on resetAll, with nothing of the last user's stream", () => {
    const { feed, server, onResync } = setUp();
    const store = inApp(() => createStore(0));
    const connection = store.connect(feed.events$, (count) => count + 1);
    const listener = record(feed.events$);
    server.send('ready', '{}', '7');
    resetAll();
    expect(server.urls).toEqual(['/events']);
    server.push('a');
    expect([store.value, onResync.calls.count()]).toEqual([1, 0]);

    const connect = spyOn(server, 'connect').and.callThrough();
    batch(() => (resetAll(), listener.stop(), connection.unsubscribe()));
    expect(connect).not.toHaveBeenCalled();
  });

  it('connects once for a subscriber who comes right after resetAll', () => {
    const { feed, server } = setUp();
    const connect = spyOn(server, 'connect').and.callThrough();
    batch(() => (resetAll(), record(feed.events$)));
    expect(connect).toHaveBeenCalledTimes(1);
  });

  it('completes with its injector, and leaves no connection or timer', () => {
    const timers = countTimers();
    const { feed, server, leave, statuses } = setUp();
    const seen = record(feed.events$);
    server.fail();
    leave();
    setHidden(false);
    expect([seen.completed, statuses.completed, record(feed.events$).completed]).toEqual([
      true,
      true,
      true,
    ]);
    expect([server.urls, timers()]).toEqual([[], 0]);
  });

  it('stays shut where there is no window', () => {
    const connect = jasmine.createSpy();
    TestBed.overrideProvider(CONNECT, { useValue: connect });
    TestBed.overrideProvider(DOCUMENT, { useValue: document.implementation.createHTMLDocument() });
    expect(record(setUp().feed.events$).completed).toBeTrue();
    expect(connect).not.toHaveBeenCalled();
  });
});
