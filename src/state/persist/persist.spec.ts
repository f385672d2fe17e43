import {
  createEnvironmentInjector,
  DOCUMENT,
  EnvironmentInjector,
  runInInjectionContext,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { batch, createStore, persist, PersistOptions, StateOptions } from '@state';
import { provideStateTesting, record, TestStorage } from '@state/testing';
import * as fc from 'fast-check';
import { errorLike, inApp, inPage, raise, resetAll, useKit } from '../kit.fixture';
import { decode, encode } from './codec';
import { STORAGES } from '../runtime/storage';

describe('persist', () => {
  const reported = useKit();
  const storage = () => TestBed.inject(TestStorage);
  const stored = (state: unknown, version = 1) =>
    JSON.stringify({ format: 'state/1', keep: false, version, state });
  const open = (options?: Partial<PersistOptions<unknown>> & StateOptions) =>
    inApp(() =>
      persist(createStore<unknown>('default', { name: 'prefs', ...options }), {
        key: 'k',
        version: 1,
        ...options,
      }),
    );

  it('stores each change at once, and restores before it returns', () => {
    const store = open();
    expect(storage().length).toBe(0);
    store.set({ n: 1 });
    expect([storage().getItem('k'), open().value]).toEqual([stored({ n: 1 }), { n: 1 }]);
  });

  // Users' browsers hold this format. The text here must never change.
  it('reads and writes format state/1', () => {
    const text =
      '{"format":"state/1","keep":false,"version":1,"state":[{"$":"undefined"},{"$":"bigint","value":"7"},' +
      '{"$":"number","value":"NaN"},{"$":"number","value":"-0"},{"$":"Date","value":"1970-01-01T00:00:00.005Z"},' +
      '{"$":"Map","value":[[1,{"$":"Set","value":["a"]}]]},{"$":"object","value":{"$":"Date"}}]}';
    const state = [
      undefined,
      7n,
      NaN,
      -0,
      new Date(5),
      new Map([[1, new Set(['a'])]]),
      { $: 'Date' },
    ];
    storage().setItem('k', text);
    expect(open().value).toEqual(state);
    open({ key: 'copy' }).set(state);
    expect(storage().getItem('copy')).toBe(text);
  });

  it('brings back any data equal', async () => {
    const data = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      key: fc.constantFrom('$', 'value', '__proto__', 'toJSON', 'a'),
      maxDepth: 3,
    });
    const print = (value: unknown) => fc.stringify(value);
    const roundTrip = (value: unknown) =>
      print(decode(JSON.parse(JSON.stringify(encode(value))))) === print(value);
    await expectAsync(
      fc.assert(fc.property(data, roundTrip), {
        seed: 1,
        numRuns: 500,
        examples: [[new Date(NaN)]],
      }),
    ).toBeResolved();
  });

  it('says what it cannot store, and keeps the last state that it could', () => {
    const loop: Record<string, unknown> = {};
    loop['self'] = loop;
    const cases = [
      [{ list: [new Blob()] }, /"prefs" cannot be stored at "k": state.list.0 is a Blob/],
      [{ run: raise }, /state.run is a Function/],
      [loop, /state.self contains itself/],
    ] as const;
    const store = open();
    for (const [state, message] of cases) {
      store.set('good');
      store.set(state);
      expect([reported.pop(), store.value, storage().getItem('k')]).toEqual([
        errorLike(message),
        state,
        stored('good'),
      ]);
    }
  });

  it('never stores a pending change, and writes once for a batch', () => {
    const store = open();
    const write = spyOn(storage(), 'setItem').and.callThrough();
    const change = store.optimistic((text) => `${text}!`);
    batch(() => ['a', 'b'].forEach((text) => store.set(text)));
    change.commit();
    expect(write.calls.allArgs()).toEqual([
      ['k', stored('b')],
      ['k', stored('b!')],
    ]);
  });

  it('migrates an older version, then parses it', () => {
    storage().setItem('k', stored('old'));
    const store = open({
      version: 3,
      migrate: (state, from) => `${state} from ${from}`,
      parse: (state) => `${state}, checked`,
    });
    expect([store.value, reported]).toEqual(['old from 1, checked', []]);
  });

  const unreadable: [string, Partial<PersistOptions<unknown>>?][] = [
    ...['', '{"format":"sta', 'undefined', 'null', '[1]', '{"format":"state/1","version":1}'].map(
      (text): [string] => [text],
    ),
    [stored('a', 1.5), { version: 2, migrate: () => 'migrated' }],
    [stored('a').replace('state/1', 'state/2')],
    [stored({ $: 'Later' })],
    [stored('newer', 2)],
    [stored('no migration', 0)],
    [stored('refused'), { parse: () => raise('no') }],
  ];
  for (const [text, options] of unreadable) {
    it(`starts on defaults, reports, keeps a backup and saves again, given ${text || 'nothing'}`, () => {
      storage().setItem('k', text);
      const store = open(options);
      expect([store.value, reported, storage().getItem('k.backup')]).toEqual([
        'default',
        [errorLike(/backup.*"k"/)],
        text,
      ]);
      store.set('next');
      expect(storage().getItem('k')).toContain('"next"');
    });
  }

  it('never overwrites one backup with another, nor makes the same one twice', () => {
    for (const text of ['one', 'two', 'two']) {
      storage().setItem('k', text);
      open();
    }
    expect(['k.backup', 'k.backup2', 'k.backup3'].map((key) => storage().getItem(key))).toEqual([
      'one',
      'two',
      null,
    ]);
  });

  it('does not overwrite unreadable data while there is no room for its backup', () => {
    storage().setItem('k', 'precious');
    const write = spyOn(storage(), 'setItem').and.callFake((key) =>
      key === 'k' ? fail('overwritten') : raise(),
    );
    const store = open();
    store.set('a');
    write.and.callThrough();
    store.set('b');
    expect([storage().getItem('k.backup'), storage().getItem('k')]).toEqual([
      'precious',
      stored('b'),
    ]);
  });

  it('reports a full storage once, and stores the last state at the next chance', () => {
    const [store, leave] = inPage(() => persist(createStore(0), { key: 'k', version: 1 }));
    const write = spyOn(storage(), 'setItem');
    [() => store.set(9), () => window.dispatchEvent(new Event('pagehide')), leave].forEach(
      (chance, round) => {
        write.and.throwError('full');
        [1, 2].forEach((n) => store.set(n));
        write.and.callThrough();
        chance();
        expect([reported.length, storage().getItem('k')]).toEqual([
          round + 1,
          stored(round ? 2 : 9),
        ]);
      },
    );
    store.set(3);
    expect(storage().getItem('k')).toBe(stored(2));
  });

  it('works in memory when storage is blocked, and says so once', () => {
    TestBed.overrideProvider(STORAGES, { useValue: [() => raise('blocked')] });
    const store = open();
    store.set('a');
    expect(store.value).toBe('a');
    resetAll();
    expect(reported).toEqual([errorLike(/blocked/)]);
  });

  it('removes on resetAll what the user stored, even in an earlier visit, and nothing else', () => {
    const own = new TestStorage();
    storage().setItem('earlier', stored('secret'));
    storage().setItem('foreign', '{}');
    [open(), open({ key: 'kept', keepOnReset: true }), open({ storage: own })].forEach((store) =>
      store.set('secret'),
    );
    resetAll();
    expect([storage().key(0), storage().key(1), storage().key(2), own.length]).toEqual([
      'foreign',
      'kept',
      null,
      0,
    ]);
  });

  it('tries a failed write once more when its injector ends', () => {
    const [store, leave] = inPage(() => persist(createStore(0), { key: 'k', version: 1 }));
    const write = spyOn(storage(), 'setItem').and.throwError('full');
    store.set(1);
    write.and.callThrough();
    leave();
    expect(storage().getItem('k')).toBe(stored(1));
  });

  it('works where there is no window', () => {
    TestBed.overrideProvider(DOCUMENT, { useValue: document.implementation.createHTMLDocument() });
    open({ syncTabs: true }).set('a');
    expect(storage().getItem('k')).toBe(stored('a'));
  });

  it('refuses a bad key or version, and a second call', () => {
    for (const misuse of [
      () => open({ key: '' }),
      () => open({ version: NaN }),
      () => persist(open(), { key: 'b', version: 1 }),
    ]) {
      expect(misuse).toThrowError(/once, with a key and a whole-number version/);
    }
  });

  it('reports a blocked storage once with syncTabs too', () => {
    TestBed.overrideProvider(STORAGES, { useValue: [() => raise('blocked')] });
    open({ syncTabs: true });
    window.dispatchEvent(new PageTransitionEvent('pageshow'));
    window.dispatchEvent(new StorageEvent('storage'));
    jasmine.clock().tick(0);
    expect(reported).toEqual([errorLike(/blocked/)]);
  });

  it("leaves nothing of the user's when its page goes in the same update as resetAll", () => {
    const [store, leave] = inPage(() => persist(createStore(''), { key: 'k', version: 1 }));
    batch(() => (store.set('private'), leave(), resetAll()));
    expect(storage().length).toBe(0);
  });

  it('stores a value that is put back right after resetAll', () => {
    const store = open();
    store.set('fr');
    batch(() => (resetAll(), store.set('fr')));
    expect(storage().getItem('k')).toBe(stored('fr'));
  });

  it('tries again when the value that it could not store is set again', () => {
    const store = open();
    const setItem = spyOn(storage(), 'setItem').and.throwError('full');
    store.set('a');
    setItem.and.callThrough();
    store.set('a');
    expect(storage().getItem('k')).toBe(stored('a'));
  });

  it("uses the storage of the store's own injector", () => {
    const providers = [provideStateTesting()];
    const child = createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));
    runInInjectionContext(child, () => persist(createStore(0), { key: 'k', version: 1 })).set(1);
    expect([child.get(TestStorage).length, storage().length]).toEqual([1, 0]);
  });

  describe('with syncTabs', () => {
    const notify = (key: string | null, area: unknown = storage()) =>
      window.dispatchEvent(Object.assign(new Event('storage'), { key, storageArea: area }));

    it('brings two tabs to the same state with one write', () => {
      const [here, there, unsynced] = [open({ syncTabs: true }), open({ syncTabs: true }), open()];
      const write = spyOn(storage(), 'setItem').and.callThrough();
      here.set({ n: 1 });
      notify('other key');
      notify('k', sessionStorage);
      expect(there.value).toBe('default');
      notify('k');
      expect([there.value, unsynced.value, write.calls.count()]).toEqual([{ n: 1 }, 'default', 1]);
    });

    it('ends on the later of two writes that cross', () => {
      const tabs = [open({ syncTabs: true }), open({ syncTabs: true })];
      tabs.forEach((tab, index) => tab.set(index));
      notify('k');
      expect(tabs.map(({ value }) => value)).toEqual([1, 1]);
    });

    it('follows a clearing, and a change made while the page was in the back/forward cache', () => {
      const store = open({ syncTabs: true });
      const seen = record(store);
      store.set('a');
      storage().clear();
      notify(null);
      storage().setItem('k', stored('b'));
      window.dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));
      expect(seen.values).toEqual(['default', 'a', 'default', 'b']);
    });

    it('makes one report and one backup, however often a newer version writes', () => {
      const store = open({ syncTabs: true });
      for (const state of 'abc') {
        storage().setItem('k', stored(state, 2));
        notify('k');
      }
      store.set('mine');
      expect([reported.length, storage().length, storage().getItem('k.backup')]).toEqual([
        1,
        2,
        stored('c', 2),
      ]);
    });

    it('makes no backup of what has since been replaced, or reset', () => {
      const store = open({ syncTabs: true });
      const replace = () => (storage().setItem('k', stored('readable')), notify('k'));
      for (const end of [replace, resetAll]) {
        storage().setItem('k', stored('newer', 2));
        notify('k');
        end();
        store.set('mine');
        expect(storage().length).toBe(1);
      }
    });

    it("keeps its state, and the other's data, when a newer version writes", () => {
      const store = open({ syncTabs: true });
      store.set('mine');
      storage().setItem('k', stored('newer', 2));
      notify('k');
      expect([store.value, storage().getItem('k'), reported.length]).toEqual([
        'mine',
        stored('newer', 2),
        1,
      ]);
    });
  });
});

describe('persist in a real browser', () => {
  it('uses localStorage unless told otherwise, and resetAll clears both storages', () => {
    const open = (storage?: Storage) =>
      inApp(() => persist(createStore(0), { key: 'spec', version: 1, storage }));
    open().set(1);
    sessionStorage.setItem('spec', localStorage.getItem('spec') ?? '');
    expect(open(sessionStorage).value).toBe(1);
    TestBed.resetTestingModule();
    resetAll();
    expect([localStorage.getItem('spec'), sessionStorage.getItem('spec')]).toEqual([null, null]);
  });
});
