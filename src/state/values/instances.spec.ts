import { HttpParams } from '@angular/common/http';
import { createCommand, createQuery, createStore } from '@state';
import { record } from '@state/testing';
import { inApp, manual, useKit } from '../kit.fixture';
import { cacheKey, copyParams } from './cache-key';
import { equal } from './equal';
import { reuse } from './reuse';

class Line {
  constructor(
    public price: number,
    public count: number,
  ) {}

  get total() {
    return this.price * this.count;
  }

  get dozens() {
    return this.count / 12;
  }

  set dozens(dozens: number) {
    this.count = dozens * 12;
  }
}

class Secret {
  readonly #pin: number;
  label = '';

  constructor(pin: number) {
    this.#pin = pin;
  }

  toJSON() {
    return this.#pin;
  }
}

class Filter {
  constructor(readonly tags: string[]) {}

  toJSON() {
    return { tags: this.tags };
  }
}

const dictionary = (fields: object) => Object.assign(Object.create(null), fields);

describe('patching', () => {
  useKit();
  function patch<T extends object>(state: T, fields: object): T {
    const store = inApp(() => createStore<object>(state));
    store.patch(fields);
    return store.value as T;
  }

  it('keeps the class, with its getters and setters, and leaves the old value alone', () => {
    const line = Object.freeze(new Line(2, 1));
    expect(patch(line, { count: 3 })).toEqual(new Line(2, 3));
    expect([patch(line, { count: 3 }).total, patch(line, { dozens: 1 }).total]).toEqual([6, 24]);
    expect(patch(line, { count: 1 })).toBe(line);
    expect(line.count).toBe(1);
  });

  it('keeps a null prototype, and fields that are symbols or not enumerable', () => {
    const key = Symbol('key');
    const line = Object.defineProperty(new Line(2, 1), 'source', { value: 'import' });
    expect(Reflect.get(patch(line, { count: 2 }), 'source')).toBe('import');
    expect(Object.getPrototypeOf(patch(dictionary({ a: 1 }), { a: 2 }))).toBeNull();
    expect(patch({ [key]: 1 }, { [key]: 2 })[key]).toBe(2);
  });

  it('does not let a field called __proto__ change the class', () => {
    expect(patch(new Line(2, 1), JSON.parse('{"__proto__":{},"count":2}')).total).toBe(4);
  });

  it('refuses a field that has only a getter', () => {
    expect(() => patch(new Line(2, 1), { total: 5 })).toThrowError(/total.*getter/);
  });

  it('refuses what a copy would break, and names its class', () => {
    class Heir extends Secret {}
    class Arrow {
      label = '';
      readonly shout = () => this.label.toUpperCase();
    }
    const pins = new WeakMap<object, number>();
    class Vault {
      get pin() {
        return pins.get(this);
      }
    }
    const states = [
      new Secret(1),
      new Heir(1),
      new Arrow(),
      new Vault(),
      new Date(),
      new Map(),
      [],
    ];
    for (const state of states) {
      expect(() => patch(state, { label: 'x' })).toThrowError(
        new RegExp(`cannot copy .*${state.constructor.name}.*set\\(\\) or update\\(\\)`),
      );
    }
  });
});

describe('content beyond fields and items', () => {
  const key = Symbol('key');
  class Page extends Array<number> {}
  class Zoned extends Date {
    zone = 0;
  }
  const kinds: Record<string, (n: number) => object> = {
    'a symbol key': (n) => ({ part: {}, [key]: n }),
    'a hidden field': (n) => Object.defineProperty({ part: {} }, 'total', { value: n }),
    'a property of an array': (n) => Object.assign([{}], { total: n }),
    'a property of a map': (n) => Object.assign(new Map(), { total: n }),
    'a subclass of Array': (n) => (n > 1 ? Page.of(1) : [1]),
    'a subclass of Date': (n) => Object.assign(new Zoned(0), { zone: n }),
    'a private field': (n) => new Secret(n),
  };
  const everything = (value: object) => [
    Object.getPrototypeOf(value),
    Reflect.ownKeys(value).map((name) => [name, Reflect.get(value, name)]),
    JSON.stringify(value),
  ];

  for (const [name, make] of Object.entries(kinds)) {
    it(`counts ${name}`, () => {
      expect(equal(make(1), make(2))).toBeFalse();
      expect(everything(reuse(make(1), make(2)))).toEqual(everything(make(2)));
      expect(everything(reuse([make(1)], [make(2)])[0])).toEqual(everything(make(2)));
    });
  }

  it('keeps a null prototype, whether or not the content changed', () => {
    const old = { part: {}, n: 1 };
    for (const n of [1, 2]) {
      const result = reuse(old, dictionary({ part: {}, n }));
      expect([Object.getPrototypeOf(result), result.part === old.part]).toEqual([null, true]);
    }
  });

  it('leaves no property of the old array behind', () => {
    expect(Object.keys(reuse(Object.assign([1], { next: 2 }), [1]))).toEqual(['0']);
  });
});

describe('params with a text form', () => {
  useKit();
  const key = (value: unknown) => cacheKey(value, 'Query');
  const http = (fromString: string) => new HttpParams({ fromString });
  const { Temporal } = globalThis as unknown as {
    Temporal: Record<string, { from(text: string): object }>;
  };

  it('are keyed by content, apart from strings and other types', () => {
    const namesakes = [1, 2].map(() => class extends Filter {});
    const make = (): unknown[] => [
      ...['a=1', 'a=2', 'a=1&a=2', 'a=2&a=1', 'a=1,2'].flatMap((text) => [
        text,
        http(text),
        new URLSearchParams(text),
      ]),
      ...['https://example.com/', new URL('https://example.com/'), new URL('https://example.org/')],
      ...['2030-01-01', Temporal['PlainDate'].from('2030-01-01'), new Date('2030-01-01')],
      ...[{ tags: ['a'] }, new Filter(['a']), new Filter(['b']), { toJSON: () => 1 }],
      ...[1, new Secret(1), new Secret(2), ...namesakes.map((Namesake) => new Namesake([]))],
    ];
    expect(make().map(key)).toEqual(make().map(key));
    expect(new Set(make().map(key)).size).toBe(make().length);
  });

  it('ignore the order of different names in a query string', () => {
    expect(key(http('a=1').set('b', 2))).toBe(key(http('b=2&a=1')));
    expect(key(new URLSearchParams('a=1&b=2'))).toBe(key(new URLSearchParams('b=2&a=1')));
  });

  it('do not include an instance that has none', () => {
    expect(() => key(new Line(1, 1))).toThrowError(/by a _?Line\d*: use .*toJSON/);
    expect(() => key(new FormData())).toThrowError(/by a FormData/);
  });

  it('reach fetch in their class, whatever the caller changes later', () => {
    const make = () => ({
      url: new URL('https://example.com/a'),
      search: new URLSearchParams('a=1'),
      filters: [new Filter(['a'])],
      since: new Date(0),
      http: http('a=1').set('b', 2),
      day: Temporal['PlainDate'].from('2030-01-01'),
      secret: new Secret(1),
    });
    const { requests, send } = manual<number, ReturnType<typeof make>>();
    const query = inApp(() => createQuery({ fetch: send }));
    const params = make();
    const entry = query(params);
    params.url.pathname = '/b';
    params.search.set('a', '2');
    params.filters[0].tags.push('b');
    params.since.setTime(1);
    record(entry);
    record(query(make()));
    expect(requests.map(({ arg }) => key(arg))).toEqual([key(make())]);
    expect(requests[0].arg.http.set('c', 3).toString()).toBe('a=1&b=2&c=3');
  });

  it('are copied with their cycles', () => {
    const filter = new Filter(['a']);
    const copy = copyParams(Object.assign(filter, { self: filter }));
    expect([copy === filter, copy.self === copy]).toEqual([false, true]);
  });

  it("stay apart by identity as a command's keys", () => {
    const { requests, send } = manual<void, object>();
    const save = inApp(() => createCommand({ run: send, key: (arg) => arg }));
    const keys = [1, 2].flatMap(() => [new File([], 'a'), new Filter([]), { id: 1 }]);
    [...keys, ...keys].forEach((arg) => save(arg));
    expect(requests.length).toBe(5);
  });
});
