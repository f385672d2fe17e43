import { createEntityStore } from '@state';
import { record } from '@state/testing';
import { inApp, manual, useKit } from '../kit.fixture';

class Row {
  constructor(
    readonly id: string,
    readonly n = 0,
  ) {}
}

describe('an entity store, when a row gets a new id', () => {
  const reported = useKit();
  afterEach(() => expect(reported).toEqual([]));
  const rows = (ids: string) => [...ids].map((id) => new Row(id));
  function setUp() {
    const store = inApp(() => createEntityStore({ id: (row: Row) => row.id }));
    store.setAll(rows('abc'));
    const shown = () => store.all$.value.map(({ id, n }) => id + (n || '')).join('');
    const load = () => {
      const { requests, send } = manual<Row[]>();
      record(store.load(send()));
      return (ids: string) => (requests[0].answer(rows(ids)), shown());
    };
    return { store, shown, load };
  }

  it('keeps its place and class, under the new id only, in one emission', () => {
    const { store, shown } = setUp();
    const [all, ids] = [record(store.all$), record(store.ids$)];
    const [former, current] = [record(store.one('b')), record(store.one('z'))];
    store.patch('b', { id: 'z', n: 1 });
    expect([shown(), all.values.length, ids.last]).toEqual(['az1c', 2, ['a', 'z', 'c']]);
    expect(former.values).toEqual([new Row('b'), undefined]);
    expect(current.values).toEqual([undefined, new Row('z', 1)]);
    store.update('z', () => new Row('b'));
    expect(shown()).toBe('abc');
  });

  it('refuses the id of a row that is being added or removed', () => {
    const { store, shown } = setUp();
    store.optimistic('c', () => undefined);
    store.optimistic('x', () => new Row('x'));
    for (const id of 'cx') expect(() => store.patch('a', { id })).toThrowError(/taken/);
    expect(shown()).toBe('abx');
  });

  const edits = {
    'an edit': (row?: Row) => row && new Row(row.id, 5),
    'a whole row with the former id': () => new Row('b', 5),
  };
  for (const [name, edit] of Object.entries(edits)) {
    for (const [end, result] of [
      ['commit', 'abz5c'],
      ['rollback', 'abzc'],
    ] as const) {
      it(`takes ${name} along that is pending, up to its ${end}`, () => {
        const { store, shown } = setUp();
        const change = store.optimistic('b', edit);
        store.patch('b', { id: 'y' });
        store.patch('y', { id: 'z' });
        expect(shown()).toBe('az5c');
        store.setAll(rows('abzc'));
        change[end]();
        expect(shown()).toBe(result);
      });
    }
  }

  it('stays hidden while its removal is pending', () => {
    const { store, shown } = setUp();
    const removal = store.optimistic('b', () => undefined);
    store.patch('b', { id: 'z' });
    expect(shown()).toBe('ac');
    removal.rollback();
    expect(shown()).toBe('azc');
  });

  for (const [answer, result] of [
    ['cba', 'cz1a'],
    ['zca', 'z1ca'],
    ['bcza', 'cz1a'],
    ['ca', 'caz1'],
  ]) {
    it(`shows once when a load that was under way answers ${answer}`, () => {
      const { store, load } = setUp();
      const finish = load();
      store.patch('b', { id: 'z', n: 1 });
      expect(finish(answer)).toBe(result);
    });
  }

  it('keeps changes that are confirmed or still pending when that load answers', () => {
    const { store, shown, load } = setUp();
    const finish = load();
    const addOne = () => store.optimistic('b', (row) => row && new Row(row.id, row.n + 1));
    const [first, second, third] = [addOne(), addOne(), addOne()];
    first.commit();
    store.patch('b', { id: 'z' });
    second.commit();
    expect(finish('abc')).toBe('az3c');
    third.rollback();
    expect(shown()).toBe('az2c');
  });

  it('adds no second row for one that was made and saved during a load', () => {
    const { store, load } = setUp();
    const finish = load();
    store.optimistic('d', () => new Row('d')).commit();
    store.patch('d', { id: 'z' });
    expect(finish('zabc')).toBe('zabc');
  });
});
