import { batch, createCommand, createEntityStore } from '@state';
import { record } from '@state/testing';
import { combineLatest } from 'rxjs';
import { inApp, inPage, manual, raise, resetAll, useKit } from '../kit.fixture';

interface Row {
  id: string;
  n?: number;
  m?: number;
  k?: number;
}

/** The objects on which `work` calls a built-in method. A spy would call such methods itself. */
function receivers(prototype: object, method: string, work: () => void) {
  const original = Reflect.get(prototype, method);
  const seen = new Set<unknown>();
  Reflect.set(prototype, method, function (this: unknown, ...args: unknown[]) {
    seen.add(this);
    return original.apply(this, args);
  });
  try {
    work();
  } finally {
    Reflect.set(prototype, method, original);
  }
  return [...seen];
}

describe('createEntityStore', () => {
  useKit();
  const rows = (ids: string): Row[] => [...ids].map((id) => ({ id }));
  const create = () => createEntityStore({ name: 'rows', id: (row: Row) => row.id });
  function setUp(ids = 'abc') {
    const store = inApp(create);
    store.setAll(rows(ids));
    return { store, order: () => store.all$.value.map(({ id }) => id).join('') };
  }

  it('copies no list while nobody watches the rows', () => {
    const { store } = setUp();
    const list = store.all$.value;
    const copied = receivers(Array.prototype, 'slice', () => store.patch('a', { n: 1 }));
    expect([copied.includes(list), store.all$.value[0].n]).toEqual([false, 1]);
  });

  it('keeps insertion order through upserts and removals', () => {
    const { store, order } = setUp('c21');
    store.upsert([{ id: '2', n: 1 }, { id: 'a' }]);
    store.remove('c');
    store.remove('unknown');
    store.patch('unknown', { n: 1 });
    store.upsert(rows('c'));
    expect([order(), store.ids$.value.join(''), store.one('2').value?.n]).toEqual([
      '21ac',
      '21ac',
      1,
    ]);
  });

  it('wakes only the row that changed, and not the ids', () => {
    const { store } = setUp();
    const project = jasmine.createSpy();
    record(store.one('b').select(project));
    const [a, ids, all] = [record(store.one('a')), record(store.ids$), record(store.all$)];
    store.patch('a', { n: 1 });
    store.patch('a', { n: 1 });
    store.upsert([{ id: 'a', n: 1 }]);
    expect([a.values.length, ids.values.length, all.values.length, project.calls.count()]).toEqual([
      2, 1, 2, 1,
    ]);
  });

  it('does not go through the rows for a change to one, watched as a list or not', () => {
    const { store } = setUp();
    const walks = (work: () => void) =>
      ['keys', 'values'].flatMap((method) => receivers(Map.prototype, method, work)).length;
    let n = 0;
    expect(walks(() => (store.patch('a', { n: ++n }), store.remove('b')))).toBe(0);
    record(store.all$);
    record(store.ids$);
    expect(walks(() => store.patch('a', { n: ++n }))).toBe(0);
    expect(walks(() => store.upsert(rows(`${++n}`)))).toBe(2);
  });

  it('gives a new row to all$ before its id to ids$', () => {
    const { store } = setUp();
    const seen = record(combineLatest([store.ids$, store.all$]));
    store.upsert(rows('z'));
    expect(seen.values.map(([ids, all]) => all.length - ids.length)).toEqual([0, 1, 0]);
  });

  it('never changes an array that it has emitted', () => {
    const { store } = setUp('ab');
    const all = record(store.all$);
    store.patch('b', { n: 1 });
    store.remove('a');
    store.patch('b', { n: 2 });
    expect(all.values).toEqual([
      rows('ab'),
      [{ id: 'a' }, { id: 'b', n: 1 }],
      [{ id: 'b', n: 1 }],
      [{ id: 'b', n: 2 }],
    ]);
    expect(() => (all.last as Row[]).pop()).toThrowError(TypeError);
    expect(() => (all.values[3][0].n = 5)).toThrowError(TypeError);
  });

  it('keeps unchanged rows through setAll, and is silent if all are', () => {
    const { store } = setUp();
    const [a, ids, all] = [record(store.one('a')), record(store.ids$), record(store.all$)];
    store.setAll(rows('abc'));
    batch(() => store.optimistic('a', () => ({ id: 'a', n: 1 })).rollback());
    store.setAll([{ id: 'a' }, { id: 'b', n: 1 }, { id: 'c' }]);
    store.setAll(rows('caa'));
    expect([a.values.length, all.values.length]).toEqual([1, 3]);
    expect(ids.values).toEqual([
      ['a', 'b', 'c'],
      ['c', 'a'],
    ]);
  });

  it('serves every watcher of an id, and holds nothing once they leave', () => {
    const { store } = setUp('');
    const streams = [store.one('x'), store.one('x')];
    const [first, second] = streams.map(record);
    expect(store.one('x')).toBe(streams[0]);
    first.stop();
    store.upsert(rows('x'));
    store.patch('x', { n: 1 });
    store.optimistic('y', () => ({ id: 'y' })).rollback();
    store.remove('x');
    second.stop();
    expect(second.values).toEqual([undefined, { id: 'x' }, { id: 'x', n: 1 }, undefined]);
    expect(streams.includes(store.one('x'))).toBeFalse();
  });

  it('takes 0, an empty string and __proto__ as ids', () => {
    const store = inApp(() =>
      createEntityStore({ id: (row: { key: string | number }) => row.key }),
    );
    store.setAll([0, '0', '', '__proto__'].map((key) => ({ key })));
    expect(store.ids$.value).toEqual([0, '0', '', '__proto__']);
  });

  it('takes a bigint as an id', () => {
    const store = inApp(() => createEntityStore({ id: (row: bigint) => row }));
    store.upsert([1n]);
    expect(store.ids$.value).toEqual([1n]);
  });

  it('refuses a row with no id, or an id that is taken, and changes nothing', () => {
    const { store, order } = setUp();
    for (const bad of [{}, null, { id: NaN }, { id: {} }] as Row[]) {
      expect(() => store.setAll([{ id: 'x' }, bad])).toThrowError(
        /"rows" got a row whose id is .*string or number/,
      );
      expect(() => store.upsert([{ id: 'x' }, bad])).toThrowError(/whose id is/);
    }
    expect(() => store.patch('a', { id: 'b' })).toThrowError(/cannot change id a to b.*taken/);
    expect(() => store.patch('a', { id: undefined })).toThrowError(/whose id is undefined/);
    expect(() => store.optimistic('a', () => ({ id: 'z' }))).toThrowError(/cannot change id a/);
    expect(() => store.optimistic('q', () => raise())).toThrowError('boom');
    expect(order()).toBe('abc');
  });

  describe('optimistic', () => {
    it('takes back only the field of the edit that failed', () => {
      const { store } = setUp();
      const { requests, send } = manual<void, Partial<Row>>();
      const edit = inApp(() =>
        createCommand({
          run: send,
          concurrency: 'merge',
          optimistic: (fields) => store.optimistic('a', (row) => row && { ...row, ...fields }),
        }),
      );
      [{ n: 1 }, { m: 1 }, { k: 1 }].forEach((fields) => record(edit(fields)));
      requests[1].fail();
      expect(store.one('a').value).toEqual({ id: 'a', n: 1, k: 1 });
      requests[2].answer();
      requests[0].answer();
      expect(store.one('a').value).toEqual({ id: 'a', n: 1, k: 1 });
    });

    it('returns a row to its place when its removal fails', () => {
      const { store, order } = setUp();
      const removal = store.optimistic('b', () => undefined);
      store.upsert(rows('d'));
      expect(order()).toBe('acd');
      removal.rollback();
      expect(order()).toBe('abcd');
    });

    it('stays on top of setAll', () => {
      const { store, order } = setUp();
      const added = store.optimistic('x', () => ({ id: 'x' }));
      store.optimistic('a', () => undefined);
      store.setAll(rows('ad'));
      expect(order()).toBe('dx');
      added.commit();
      expect(order()).toBe('dx');
    });
  });

  describe('load', () => {
    it('keeps what was written while the request was under way', () => {
      const { store } = setUp('ab');
      const { requests, send } = manual<Row[]>();
      const loading = record(store.load(send()));
      store.remove('a');
      store.patch('c', { n: 1 });
      store.optimistic('x', () => ({ id: 'x' })).commit();
      const all = record(store.all$);
      requests[0].answer([{ id: 'a' }, { id: 'b', n: 5 }, { id: 'c' }]);
      expect(all.values.slice(1)).toEqual([[{ id: 'b', n: 5 }, { id: 'c', n: 1 }, { id: 'x' }]]);
      expect(loading.completed).toBeTrue();
    });

    it('runs an update again on the answer, and emits how many rows came', () => {
      const { store } = setUp('a');
      const { requests, send } = manual<Row[]>();
      const loading = record(store.load(send()));
      const newest = (pushed: Row) => (row?: Row) =>
        (row?.n ?? 0) > (pushed.n ?? 0) ? row : pushed;
      store.update('a', newest({ id: 'a', n: 2 }));
      store.update('b', newest({ id: 'b', n: 2 }));
      requests[0].answer([
        { id: 'a', n: 3 },
        { id: 'b', n: 1 },
      ]);
      expect(store.all$.value).toEqual([
        { id: 'a', n: 3 },
        { id: 'b', n: 2 },
      ]);
      expect(loading.values).toEqual([2]);
    });

    it('takes a change that is confirmed meanwhile as a change, not as a whole row', () => {
      const { store } = setUp('b');
      const { requests, send } = manual<Row[]>();
      record(store.load(send()));
      for (const id of 'ab') store.optimistic(id, (row) => row && { ...row, n: 1 }).commit();
      requests[0].answer([{ id: 'a' }, { id: 'b', m: 2 }]);
      expect(store.all$.value).toEqual([
        { id: 'a', n: 1 },
        { id: 'b', m: 2, n: 1 },
      ]);
    });

    it('drops an answer that a later load or setAll has overtaken', () => {
      const { store, order } = setUp();
      const { requests, send } = manual<Row[]>();
      for (let count = 0; count < 4; count++) record(store.load(send()));
      const answer = (index: number, ids: string) => (requests[index].answer(rows(ids)), order());
      expect([answer(1, 'b'), answer(0, 'a'), answer(2, 'c')]).toEqual(['b', 'b', 'c']);
      store.setAll(rows('x'));
      expect(answer(3, 'd')).toBe('x');
    });

    it('forgets those writes when it is cancelled', () => {
      const { store } = setUp();
      const journals = () =>
        receivers(Array.prototype, 'push', () => store.remove('x')).filter(
          (list) => (list as unknown[][])[0]?.[0] === 'x',
        ).length;
      const loading = record(store.load(manual<Row[]>().send()));
      expect(journals()).toBe(1);
      loading.stop();
      expect(journals()).toBe(0);
    });
  });

  it('is emptied by resetAll, and no late answer or change fills it again', () => {
    const { store, order } = setUp();
    const { requests, send } = manual<Row[]>();
    record(store.load(send()));
    const change = store.optimistic('x', () => ({ id: 'x' }));
    resetAll();
    change.commit();
    requests[0].answer(rows('y'));
    expect(order()).toBe('');
  });

  it('completes with its injector', () => {
    const [store, leave] = inPage(create);
    const seen = [record(store.all$), record(store.ids$), record(store.one('a'))];
    leave();
    expect(seen.map(({ completed }) => completed)).toEqual([true, true, true]);
  });
});
