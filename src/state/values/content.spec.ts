import * as fc from 'fast-check';
import { cacheKey } from './cache-key';
import { equal } from './equal';
import { reuse } from './reuse';

const family = (name: string) => {
  const parent = { children: [] as object[], name };
  for (let i = 0; i < 50; i++) parent.children.push({ i, parent });
  return parent;
};

describe('equal', () => {
  it('compares data by content', () => {
    const make = () => ({
      a: [1, NaN, { b: null }],
      at: new Date(5),
      bad: new Date(NaN),
      map: new Map([['k', [1]]]),
      set: new Set([{ n: 1 }]),
    });
    expect(equal(make(), make())).toBeTrue();
    expect(
      equal({ a: undefined }, Object.assign(Object.create(null), { b: undefined })),
    ).toBeTrue();
    expect(equal(new Set([1, 2]), new Set([2, 1]))).toBeTrue();
  });

  it('tells apart what differs', () => {
    const values: unknown[] = [
      ...[
        null,
        undefined,
        0,
        '',
        {},
        [],
        { a: 1 },
        { a: 1, b: 2 },
        { a: '1' },
        { constructor: Object },
      ],
      ...[
        [1],
        [1, 2],
        [2, 1],
        Array(1),
        { 0: 1 },
        new Date(1),
        new Date(2),
        new Set([1]),
        new Set([2]),
        new Set([1, 2]),
      ],
      ...[
        new Map([[1, 1]]),
        new Map([[1, 2]]),
        new Map([[2, undefined]]),
        new Map([[3, undefined]]),
        new Map(),
        new Blob(),
        new Blob(),
      ],
    ];
    const matches = values.map((a) => values.filter((b) => equal(a, b)).length);
    expect(matches).toEqual(values.map(() => 1));
  });

  it('tells an array from an object that looks like one', () => {
    expect(equal(['a'], { 0: 'a', length: 1 })).toBeFalse();
  });

  it('copes with cycles', () => {
    expect([equal(family('a'), family('a')), equal(family('a'), family('b'))]).toEqual([
      true,
      false,
    ]);
  });
});

describe('reuse', () => {
  it('keeps each unchanged row, wherever it moves, and the unchanged parts of a changed one', () => {
    const row = (n: number, text = '') => ({ n, text, tags: [n] });
    const old = { total: 5, items: [1, 2, 3, 4, 5].map((n) => row(n)) };
    const { items } = reuse(old, {
      total: 6,
      items: [row(1), row(2, 'new'), row(0), row(4), row(3), row(5)],
    });
    expect(items.map((item) => old.items.indexOf(item))).toEqual([0, -1, -1, 3, 2, 4]);
    expect(items[1].tags).toBe(old.items[1].tags);
  });

  it('takes an instance of a class as it is', () => {
    class Box {
      readonly part = { n: 1 };
    }
    const fresh = new Box();
    expect(reuse(new Box(), fresh)).toBe(fresh);
    expect(reuse({ part: { n: 1 } }, Object.freeze(fresh))).toBe(fresh);
  });

  it('leaves the fresh value as it is, and copies it only to put an old part in', () => {
    const old = { part: { n: 1 }, n: 1 };
    const [some, none] = [1, 2].map((n) => Object.freeze({ part: { n }, n: 2 }));
    expect(reuse(old, some).part).toBe(old.part);
    expect(reuse(old, none)).toBe(none);
  });

  it('keeps equal rows apart, and drops a last one that is undefined', () => {
    const [first, second] = reuse([0, { n: 1 }, 0], [{ n: 1 }, { n: 1 }]);
    expect(first).not.toBe(second);
    expect(reuse([undefined], [])).toEqual([]);
  });

  it('copes with an object that holds itself', () => {
    const loop = (n: number) => {
      const value = { n, self: {} };
      return Object.assign(value, { self: value });
    };
    expect(reuse(loop(1), loop(2)).n).toBe(2);
  });

  it('copes with cycles and bigints', () => {
    expect(reuse(family('a'), family('b')).name).toBe('b');
    expect(reuse([{ n: 1n }], [{ n: 2n }])).toEqual([{ n: 2n }]);
  });

  it('always gives the content of the fresh value, and the old value if that is the same', async () => {
    const data = fc.oneof(fc.jsonValue({ maxDepth: 3 }), fc.array(fc.record({ n: fc.nat(3) })));
    const holds = (old: unknown, fresh: unknown) => {
      const copy = structuredClone(old);
      const result = reuse(old, fresh);
      return equal(result, fresh) && equal(old, copy) && reuse(old, copy) === old;
    };
    await expectAsync(
      fc.assert(fc.property(data, data, holds), { seed: 1, numRuns: 500 }),
    ).toBeResolved();
  });
});

describe('cacheKey', () => {
  const key = (value: unknown) => cacheKey(value, 'Query');

  it('ignores field order and undefined fields', () => {
    expect(key({ a: 1, b: { c: [new Date(1)], d: 2 } })).toBe(
      key({ b: { d: 2, c: [new Date(1)] }, a: 1, e: undefined }),
    );
  });

  it('tells apart values that JSON would not', () => {
    const values: unknown[] = [
      1,
      '1',
      1n,
      null,
      undefined,
      'null',
      NaN,
      true,
      [],
      [undefined],
      [null],
      ['a,b'],
      ['a', 'b'],
      {},
      { a: 1 },
      { a: '1' },
      { 'a:1,b': 2 },
      { a: 1, b: 2 },
      new Date(1),
      new Date(2),
      new Date(1).toJSON(),
    ];
    expect(new Set(values.map(key)).size).toBe(values.length);
  });

  it('names what cannot be a key', () => {
    expect(() => key({ ids: new Set() })).toThrowError(/Query cannot key its cache by a Set: use/);
    expect(() => key(() => 1)).toThrowError(/by a Function/);
    expect(() => key(family('a'))).toThrowError(/by a cycle/);
  });
});
