import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createStore, persist, PersistOptions, StateRegistry } from '@state';
import { TestStorage } from '@state/testing';
import { errorLike, inApp, resetAll, useKit } from '../kit.fixture';

// As the first release wrote them. These texts must never change.
const GERMAN = '{"format":"state/1","keep":false,"version":1,"state":{"lang":"de"}}';
const RICH =
  '{"format":"state/1","keep":true,"version":1,"state":{"$":"object","value":{"view":{"since":{"$":"Date","value":"1970-01-01T00:00:00.005Z"},' +
  '"tags":{"$":"Set","value":["<a>"]}},"zoom":{"$":"undefined"},"removed":[["lang"]],"$":{"$":"bigint","value":"7"}}}}';

describe('persist', () => {
  const reported = useKit();
  const storage = () => TestBed.inject(TestStorage);
  const open = (defaults: object, options?: Partial<PersistOptions<object>>) =>
    inApp(() => persist(createStore(defaults), { key: 'k', version: 1, ...options }));
  const writeInAnotherTab = (text: string) => {
    storage().setItem('k', text);
    const fields = { key: 'k', storageArea: storage() };
    window.dispatchEvent(Object.assign(new Event('storage'), fields));
  };

  describe('when a later build has more defaults', () => {
    it('adds them to what the first release stored, before `parse` sees it', () => {
      storage().setItem('k', GERMAN);
      const parse = jasmine.createSpy().and.callFake((state) => state);
      expect(open({ lang: 'en', zoom: 1 }, { parse }).value).toEqual({ lang: 'de', zoom: 1 });
      expect(parse).toHaveBeenCalledOnceWith({ lang: 'de', zoom: 1 });
      expect(storage().getItem('k')).toBe(GERMAN);
    });

    it('adds them at any depth, and changes nothing that was stored', () => {
      storage().setItem('k', RICH);
      expect(open({ lang: 'en', zoom: 1, view: { tags: new Set('b'), rows: 9 } }).value).toEqual({
        lang: 'en',
        zoom: undefined,
        view: { since: new Date(5), tags: new Set(['<a>']), rows: 9 },
        removed: [['lang']],
        $: 7n,
      });
    });

    it('adds them after a migration, and to what an older tab writes', () => {
      storage().setItem('k', GERMAN);
      const defaults = { lang: 'en', zoom: 1 };
      const migrated = open(defaults, { version: 2, migrate: (state) => state as object });
      const synced = open(defaults, { syncTabs: true });
      writeInAnotherTab(GERMAN.replace('de', 'fr'));
      expect(migrated.value).toEqual({ lang: 'de', zoom: 1 });
      expect(synced.value).toEqual({ lang: 'fr', zoom: 1 });
    });

    it('does not bring back a field that the user removed', () => {
      const defaults = { lang: 'en', view: { zoom: 1 }, 'view.zoom': 1, toString: 1 };
      open(defaults).set({ view: {}, 'view.zoom': 2 });
      const store = open({ ...defaults, added: 1 });
      expect(store.value).toEqual({ view: {}, 'view.zoom': 2, added: 1 });

      store.update((state) => ({ ...state, lang: 'de' }));
      expect(open(defaults).value).toEqual({ lang: 'de', view: {}, 'view.zoom': 2, added: 1 });
    });
  });

  // The first release reads `format`, `version` and `state`, and sweeps by how the text begins.
  it('puts what it has added to the format after the state', () => {
    TestBed.inject(StateRegistry).resetAll({ everyTab: true });
    open({ lang: 'en', zoom: 1 }).set({ lang: 'de' });
    const text = storage().getItem('k');
    expect(text?.replace(/,"removed":\[\["zoom"]],"after":"[\d-]+"}$/, '}')).toBe(GERMAN);
    expect(text).not.toBe(GERMAN);
  });

  it('runs `migrate` and `parse` in the injection context, each time', () => {
    const check = (state: unknown) => (inject(TestStorage), state as object);
    const store = open({}, { version: 2, migrate: check, parse: check, syncTabs: true });
    writeInAnotherTab(GERMAN);
    expect([store.value, reported]).toEqual([{ lang: 'de' }, []]);
  });

  describe('with pick', () => {
    const DEFAULTS = { lang: 'en', search: '', file: null as Blob | null };
    const openPicked = () =>
      inApp(() =>
        persist(createStore(DEFAULTS), { key: 'k', version: 1, pick: ['lang'], syncTabs: true }),
      );

    it('stores those fields alone, and only when they change', () => {
      const store = openPicked();
      const write = spyOn(storage(), 'setItem').and.callThrough();
      store.patch({ search: 'secret', file: new Blob() });
      store.patch({ lang: 'de' });
      store.patch({ search: 'more' });
      expect([write.calls.allArgs(), reported]).toEqual([[['k', GERMAN]], []]);
      expect(openPicked().value).toEqual({ ...DEFAULTS, lang: 'de' });
    });

    it('leaves the other fields alone, whatever another tab stores', () => {
      const store = openPicked();
      store.patch({ search: 'mine' });
      writeInAnotherTab(GERMAN.replace('"de"', '"de","search":"theirs"'));
      expect(store.value).toEqual({ lang: 'de', search: 'mine', file: null });
    });

    it('stores nothing after resetAll until a picked field changes', () => {
      const store = openPicked();
      store.patch({ lang: 'de' });
      resetAll();
      store.patch({ search: 'next' });
      expect([store.value.lang, storage().length]).toEqual(['en', 0]);
    });

    it('keeps a backup of a state that is no object', () => {
      const text = GERMAN.replace('{"lang":"de"}', '"de"');
      storage().setItem('k', text);
      expect([openPicked().value, storage().getItem('k.backup'), reported]).toEqual([
        DEFAULTS,
        text,
        [errorLike(/plain object/)],
      ]);
    });

    it('refuses an empty list, and a store that holds no plain object', () => {
      const at = { key: 'k', version: 1 };
      for (const misuse of [
        () => persist(createStore(DEFAULTS), { ...at, pick: [] }),
        () => persist(createStore([1]), { ...at, pick: ['length'] }),
      ]) {
        expect(() => inApp<unknown>(misuse)).toThrowError(/one or more fields of a plain object/);
      }
    });
  });
});
