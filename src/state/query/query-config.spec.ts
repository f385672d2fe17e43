import { HttpErrorResponse } from '@angular/common/http';
import { asResource, createQuery, createStore } from '@state';
import { record } from '@state/testing';
import { errorLike, inApp, manual, raise, tick, useKit } from '../kit.fixture';
import { brief, manualQuery } from './query.fixture';

describe('createQuery', () => {
  const reported = useKit();

  it('takes a Promise, and ignores one that was cancelled', async () => {
    const answers = ['old', 'new'];
    const query = inApp(() => createQuery({ fetch: async () => answers.shift() }));
    const seen = record(query().select(brief));
    query.invalidate({ afterWrite: true });
    await new Promise((done) =>
      query()
        .settled()
        .subscribe({ complete: () => done(null) }),
    );
    expect(seen.values).toEqual(['loading…', 'new']);
  });

  it('shows a seed while it loads, and does not take that for an answer', () => {
    const { send, requests } = manual<string, number>();
    const seed = (id: number) => (id === 1 ? 'summary' : undefined);
    const query = inApp(() => createQuery({ fetch: send, seed }));
    const seen = [record(query(1).select(brief)), record(query(2).select(brief))];
    const loaded = record(query(1).load());
    requests[0].answer('whole');
    expect([...seen, loaded].map(({ values }) => values)).toEqual([
      ['summary…', 'whole'],
      ['loading…'],
      ['whole'],
    ]);
  });

  describe('with a pollInterval that depends on the state', () => {
    function setUp(pollInterval: (state: { data?: string }) => number) {
      const server = manual<string>();
      const query = inApp(() => createQuery({ fetch: server.send, pollInterval }));
      record(query());
      server.requests[0].answer('running');
      return { ...server, query };
    }

    it('polls until it gives 0, and again once a write makes it give more', () => {
      const { query, requests } = setUp(({ data }) => (data === 'running' ? 1000 : 0));
      tick(1000);
      requests[1].answer('done');
      tick(60_000);
      expect(requests.length).toBe(2);
      query.update(() => 'running');
      tick(1000);
      expect(requests.length).toBe(3);
    });

    it('reports a function that throws, and goes on without polling', () => {
      const { query } = setUp(() => raise());
      expect([brief(query().value), reported]).toEqual(['running', [errorLike(/boom/)]]);
    });
  });

  describe('followAll', () => {
    function setUp(first: (number | null)[] | null) {
      const server = manualQuery<string, number>({ staleTime: 0 });
      const ids = inApp(() => createStore(first));
      const states$ = server.query.followAll(ids);
      const seen = record(states$.select((states) => states.map(brief).join(' ')));
      return { ...server, ids, seen, states$ };
    }

    it('keeps the requests and states of the params that stay', () => {
      const { ids, requests, open, seen, states$ } = setUp([1, 2, 3]);
      requests[0].answer('one');
      const [one] = states$.value;
      ids.set([4, 3, 1]);
      expect([open(), requests.length, seen.last]).toEqual([[3, 4], 4, 'loading… loading… one']);
      expect(states$.value[2]).toBe(one);
    });

    it('waits on null params, and shares one request between equal ones', () => {
      const { ids, open, seen } = setUp(null);
      ids.set([null, 1, 1]);
      expect([seen.values, open()]).toEqual([['', 'loading loading… loading…'], [1]]);
    });

    it('emits once for a write to all, not at all for an equal list, and lets go when left', () => {
      const { query, ids, requests, open, seen, states$ } = setUp([1, 2]);
      requests.forEach((request) => request.answer('a'));
      const all = record(states$);
      ids.set([1, 2]);
      query.invalidate();
      expect(all.values.length).toBe(2);
      [all, seen].forEach((watcher) => watcher.stop());
      expect(open()).toEqual([]);
    });
  });

  it('reads as a Resource', () => {
    const { query, requests } = manualQuery<string, number>();
    const id = inApp(() => createStore<number | null>(null));
    const resource = inApp(() => asResource(query.follow(id, { keepPrevious: true })));
    const refusal = new HttpErrorResponse({ status: 404 });
    const steps = [
      () => 0,
      () => id.set(1),
      () => requests[0].answer('one'),
      () => query.invalidate(),
      () => id.set(2),
    ];
    expect(steps.map((step) => (step(), `${resource.status()} ${resource.value()}`))).toEqual([
      'idle undefined',
      'loading undefined',
      'resolved one',
      'reloading one',
      'loading one',
    ]);
    requests[2].fail(refusal);
    expect([resource.status(), resource.error(), resource.hasValue()]).toEqual([
      'error',
      refusal,
      false,
    ]);
    query.invalidate();
    requests[3].fail('down');
    expect(resource.error()).toEqual(errorLike(/down/));
  });
});
