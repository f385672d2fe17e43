import { TestBed } from '@angular/core/testing';
import { batch, createQuery, createStore, derive, provideStateDefaults } from '@state';
import { probe, record } from '@state/testing';
import { EMPTY, map, NEVER, of, retry, startWith, Subject, switchMap } from 'rxjs';
import {
  countTimers,
  errorLike,
  inApp,
  inPage,
  manual,
  raise,
  resetAll,
  tick,
  useKit,
} from '../kit.fixture';
import { brief, manualQuery } from './query.fixture';

describe('createQuery', () => {
  const reported = useKit();

  it('loads for the first subscriber, and no sooner', () => {
    const { query, requests } = manualQuery();
    expect([brief(query().value), requests.length]).toEqual(['loading', 0]);
    const seen = record(query().pipe(map(brief)));
    requests[0].answer('a');
    expect(seen.values).toEqual(['loading…', 'a']);
  });

  it('shares one entry and one request between equal params', () => {
    const { query, open } = manualQuery<string, object>();
    const params = { page: 1, tags: ['x'] };
    const entry = query(params);
    params.tags.push('changed afterwards');
    [entry, query({ tags: ['x'], page: 1 }), query({ page: 2 })].forEach(record);
    expect(query({ tags: ['x'], page: 1 })).toBe(entry);
    expect(open()).toEqual([{ page: 1, tags: ['x'] }, { page: 2 }]);
  });

  it('refuses params that cannot be a key', () => {
    const { query } = manualQuery<string, unknown>({ name: 'books' });
    expect(() => query(new Map())).toThrowError(/Query "books" cannot key its cache by a Map/);
  });

  it('serves fresh data from the cache, and stale data while it is fetched again', () => {
    const { query, requests } = manualQuery();
    record(query());
    requests[0].answer('a');
    tick(29_999);
    expect(record(query().pipe(map(brief))).values).toEqual(['a']);
    tick(1);
    const seen = record(query().pipe(map(brief)));
    requests[1].answer('b');
    expect(seen.values).toEqual(['a…', 'b']);
  });

  it('keeps the identity of rows that did not change', () => {
    const { query, requests } = manualQuery<{ n: number }[]>();
    const seen = record(query().select(({ data }) => data));
    for (const answer of [[1], [1], [0, 1]]) {
      requests.at(-1)?.answer(answer.map((n) => ({ n })));
      query.invalidate();
    }
    expect(seen.values.length).toBe(3);
    expect(seen.values[2]?.[1]).toBe(seen.values[1]?.[0]);
    expect(() => seen.last?.pop()).toThrowError(TypeError);
  });

  it('takes the first value of any source, falsy ones too, and then lets go', () => {
    for (const value of [undefined, null, 0, false]) {
      const source$ = probe(NEVER.pipe(startWith(value)));
      const seen = record(inApp(() => createQuery({ fetch: () => source$ }))());
      expect([seen.values.length, seen.last?.status, seen.last?.data, source$.open]).toEqual([
        1,
        'success',
        value,
        0,
      ]);
    }
  });

  for (const [target, type] of [
    [window, 'focus'],
    [document, 'visibilitychange'],
    [window, 'online'],
  ] as const) {
    it(`reloads what is stale and watched on ${type}`, () => {
      const { query, requests, open } = manualQuery<string, number>();
      const unmoved = manualQuery({ refetchOnFocus: false, staleTime: 0 });
      const [, left] = [record(query(1)), record(query(2)), record(unmoved.query())];
      [...requests, ...unmoved.requests].forEach((request) => request.answer('a'));
      left.stop();
      target.dispatchEvent(new Event(type));
      expect(open()).toEqual([]);
      tick(30_000);
      const hidden = spyOnProperty(document, 'hidden').and.returnValue(true);
      target.dispatchEvent(new Event(type));
      expect(open()).toEqual([]);
      hidden.and.returnValue(false);
      target.dispatchEvent(new Event(type));
      expect([open(), unmoved.open().length]).toEqual([[1], type === 'online' ? 1 : 0]);
    });
  }

  it('takes its defaults from a provider, and its options over those', () => {
    TestBed.configureTestingModule({
      providers: [provideStateDefaults({ query: { staleTime: 0 } })],
    });
    const counts = [manualQuery(), manualQuery({ staleTime: Infinity })].map(
      ({ query, requests }) => {
        record(query());
        requests[0].answer('a');
        record(query());
        return requests.length;
      },
    );
    expect(counts).toEqual([2, 1]);
  });

  describe('when watchers leave', () => {
    it('cancels the request with the last of them, derived ones included', () => {
      const { query, open } = manualQuery();
      const watchers = [record(query()), record(derive([query()], brief))];
      expect(watchers.map((watcher) => (watcher.stop(), open().length))).toEqual([1, 0]);
    });

    it('polls after each answer, a failure too, and stops with the last of them', () => {
      const { query, requests } = manualQuery({ pollInterval: 1000 });
      const watcher = record(query());
      tick(5000);
      requests[0].answer('a');
      tick(999);
      expect(requests.length).toBe(1);
      tick(1);
      requests[1].fail();
      tick(1000);
      requests[2].answer('b');
      watcher.stop();
      tick(10_000);
      expect(requests.length).toBe(3);
    });

    it('counts the poll interval from a `set`', () => {
      const { query, requests } = manualQuery({ pollInterval: 1000 });
      record(query());
      requests[0].answer('a');
      tick(600);
      query().set('b');
      tick(999);
      expect(requests.length).toBe(1);
      tick(1);
      expect(requests.length).toBe(2);
    });

    it('drops the entry gcTime after the last', () => {
      const { query, requests } = manualQuery({ staleTime: Infinity });
      const data$ = derive([query()], brief);
      const watcher = record(data$);
      requests[0].answer('a');
      tick(400_000);
      watcher.stop();
      tick(299_999);
      expect(data$.value).toBe('a');
      tick(1);
      expect(data$.value).toBe('loading');
    });

    it('keeps what was set for a full gcTime, or for ever', () => {
      const entries = [100, Infinity].map((gcTime) => manualQuery({ gcTime }).query());
      tick(99);
      entries.forEach((entry) => entry.set('a'));
      tick(99);
      expect(entries.map(({ value }) => value.data)).toEqual(['a', 'a']);
      tick(2 ** 32);
      expect(entries.map(({ value }) => value.data)).toEqual([undefined, 'a']);
    });

    it('lets a handle that outlived its entry share with a new one', () => {
      const { query, requests } = manualQuery({ gcTime: 10 });
      const old = query();
      tick(10);
      old.invalidate();
      const seen = [record(query().select(brief)), record(old.select(brief))];
      requests[0].answer('a');
      old.set('b');
      expect([requests.length, seen[0].values, seen[1].values]).toEqual([
        1,
        ['loading…', 'a', 'b'],
        ['loading…', 'a', 'b'],
      ]);
    });
  });

  describe('when it fails', () => {
    it('lives on, keeps the earlier data, and recovers', () => {
      const { query, requests } = manualQuery();
      const seen = record(query().pipe(map(brief)));
      requests[0].answer('a');
      query.invalidate();
      requests[1].fail('down');
      expect(query().value.error).toBe('down');
      query.invalidate();
      requests[2].answer('b');
      expect(seen.values).toEqual(['loading…', 'a', 'a…', 'a!', 'a!…', 'b']);
      expect([query().value.error, reported]).toEqual([undefined, []]);
    });

    it('gives every waiter the error, and the next one a new request', () => {
      const { query, requests } = manualQuery();
      const waiters = [record(query().load()), record(query().load())];
      requests[0].fail('down');
      expect(waiters.map(({ error }) => error)).toEqual(['down', 'down']);
      const again = record(query().load());
      requests[1].answer('a');
      expect([again.values, again.completed]).toEqual([['a'], true]);
    });

    it('does not greet a returning watcher with the old error', () => {
      const { query, requests } = manualQuery();
      const first = record(query());
      requests[0].fail();
      first.stop();
      expect(record(query().pipe(map(brief))).values).toEqual(['loading…']);
    });

    it('makes a state of a fetch that throws, or gives nothing', () => {
      const errors = [() => raise(), () => EMPTY].map(
        (fetch) => record(inApp(() => createQuery({ fetch }))()).last?.error,
      );
      expect(errors).toEqual([errorLike(/boom/), errorLike(/no value/)]);
    });
  });

  describe('invalidate', () => {
    it('is not lost during the first fetch', () => {
      const { query, requests } = manualQuery();
      const seen = record(query().pipe(map(brief)));
      query.invalidate();
      requests[0].answer('before');
      requests[1].answer('after');
      expect(seen.values).toEqual(['loading…', 'before…', 'after']);
    });

    it('is not lost while nobody watches, or when the watcher leaves too soon', () => {
      const { query, requests } = manualQuery({ staleTime: Infinity });
      query().set('a');
      query().invalidate();
      query().set('b');
      expect(requests.length).toBe(0);
      record(query()).stop();
      const loaded = record(query().load());
      requests[1].answer('c');
      expect(loaded.values).toEqual(['c']);
    });

    it('makes one request of a flood, and still shows each answer', () => {
      const pushes = new Subject<void>();
      const { query, requests } = manualQuery({ invalidateOn: pushes });
      const seen = record(query().select(({ data }) => data));
      for (const answer of ['a', 'b']) {
        for (let i = 0; i < 100; i++) pushes.next();
        requests.at(-1)?.answer(answer);
      }
      requests[2].answer('c');
      batch(() => [1, 2, 3].forEach(() => query.invalidate({ afterWrite: true })));
      pushes.error('gone');
      expect([seen.values, requests.length, reported]).toEqual([
        [undefined, 'a', 'b', 'c'],
        4,
        ['gone'],
      ]);
    });

    it('reaches one entry or all', () => {
      const { query, requests, open } = manualQuery<string, number>();
      [1, 2].forEach((id) => record(query(id)));
      requests.forEach((request) => request.answer('a'));
      query(2).invalidate();
      expect(open()).toEqual([2]);
      query.invalidate();
      expect(open()).toEqual([2, 1]);
    });
  });

  describe('load', () => {
    it('answers from the cache while that is fresh, and starts nothing until subscribed', () => {
      const { query, requests } = manualQuery();
      query().set('a');
      query().load({ refresh: true });
      expect([record(query().load()).values, requests.length]).toEqual([['a'], 0]);
      tick(30_000);
      const stale = record(query().load());
      requests[0].answer('b');
      expect(stale.values).toEqual(['b']);
    });

    it('with refresh, answers only from a request begun after it, and cannot be starved', () => {
      const { query, requests } = manualQuery();
      const [plain, refreshed] = [record(query().load()), record(query().load({ refresh: true }))];
      requests[0].answer('old');
      query.invalidate();
      requests[1].answer('new');
      expect([plain.values, refreshed.values]).toEqual([['old'], ['new']]);
    });

    it('with refresh, is not answered from the cache when it replaces or retries another', () => {
      const { query, requests, open } = manualQuery();
      const trigger = inApp(() => createStore(0));
      query().set('old');
      const seen = record(
        trigger.pipe(
          switchMap(() => query().load({ refresh: true })),
          retry(1),
        ),
      );
      trigger.set(1);
      requests.at(-1)?.fail();
      expect([seen.values, open().length]).toEqual([[], 1]);
    });

    it('works with a source that answers at once', () => {
      let count = 0;
      const entry = inApp(() => createQuery({ fetch: () => of(++count) }))();
      expect(
        [entry.load(), entry.load(), entry.load({ refresh: true })].map(
          (load$) => record(load$).last,
        ),
      ).toEqual([1, 1, 2]);
    });

    it('cancels its request when it is unsubscribed', () => {
      const { query, open } = manualQuery();
      record(query().load()).stop();
      expect(open()).toEqual([]);
    });
  });

  describe('with local writes', () => {
    it('keeps a tick through a refetch that began before it', () => {
      const { query, requests } = manualQuery();
      const seen = record(query().select(({ data }) => data));
      requests[0].answer('open');
      query.invalidate();
      const change = query().optimistic(() => 'ticked');
      requests[1].answer('open');
      query.invalidate();
      expect([requests.length, query().value.fetching]).toEqual([2, false]);
      change.commit();
      requests[2].answer('ticked');
      expect(seen.values).toEqual([undefined, 'open', 'ticked']);
    });

    it('never shows an append twice, even during the first load', () => {
      const { query, requests } = manualQuery();
      const seen = record(query().select(({ data }) => data));
      const change = query().optimistic((text) => `${text}b`);
      requests[0].answer('ab');
      change.commit();
      requests[1].answer('ab');
      expect(seen.values).toEqual([undefined, 'ab']);
    });

    it('drops an answer, or a failure, that overlapped set or update', () => {
      const { query, requests } = manualQuery();
      const seen = record(query().pipe(map(brief)));
      query().update(() => raise());
      requests[0].answer('old');
      query().set('set');
      requests[1].fail();
      query().update((text) => `${text}+`);
      requests[2].answer('old');
      requests[3].answer('new');
      expect(seen.values).toEqual(['loading…', 'set…', 'set+…', 'new']);
    });

    it('asks for nothing when no request overlapped, and keeps a changing entry', () => {
      const { query, requests } = manualQuery({ gcTime: 10 });
      query().set('a');
      const [b, c] = ['b', 'c'].map((letter) => query().optimistic((text) => text + letter));
      tick(100);
      record(query());
      b.rollback();
      c.commit();
      expect(() => query().update(() => raise())).toThrowError('boom');
      expect([brief(query().value), requests.length]).toEqual(['ac', 0]);
    });
  });

  it('forgets everything on resetAll, and loads what is watched afresh', () => {
    const { query, requests, open } = manualQuery<string, number>();
    const kept = manualQuery({ keepOnReset: true }).query();
    kept.set('kept');
    const unwatched = query(1);
    unwatched.set('theirs');
    const [seen, loading] = [record(query(2).pipe(map(brief))), record(query(3).load())];
    requests[0].answer('theirs');
    const change = query(2).optimistic((text) => `${text}+`);
    resetAll();
    change.commit();
    expect([open(), requests[1].open, brief(unwatched.value), kept.value.data]).toEqual([
      [2, 3],
      false,
      'loading',
      'kept',
    ]);
    expect(query(1)).not.toBe(unwatched);
    requests.forEach((request) => request.answer('mine'));
    expect([seen.values, loading.values]).toEqual([
      ['loading…', 'theirs', 'theirs+', 'loading…', 'mine'],
      ['mine'],
    ]);
  });

  it('leaves no request, timer or listener behind its injector', () => {
    const timers = countTimers();
    const [added, removed] = (['addEventListener', 'removeEventListener'] as const).map((method) =>
      spyOn(window, method).and.callThrough(),
    );
    const { send, requests, open } = manual<string, number>();
    const invalidateOn = probe(NEVER);
    const [query, leave] = inPage(() =>
      createQuery({ fetch: send, pollInterval: 1000, invalidateOn }),
    );
    query(0).set('unwatched');
    const seen = [record(query(1)), record(query(2).load()), record(query.follow(of(3)))];
    requests[0].answer('polled');
    expect(timers()).withContext('one to drop entries, and one to poll').toBe(2);
    leave();
    seen.push(record(query(4)), record(query(5).load()));
    expect(seen.every(({ completed }) => completed)).toBeTrue();
    expect([open(), timers(), invalidateOn.open, removed.calls.count()]).toEqual([
      [],
      0,
      0,
      added.calls.count(),
    ]);
  });
});
