import { createStore, persist, PersistOptions, StateOptions } from '@state';
import { record, TestStorage } from '@state/testing';
import { errorLike } from '../kit.fixture';
import { MARK_KEY } from '../runtime/reset-mark';
import { Browser, Tab } from './tabs.fixture';

const BLANK = { name: '', zoom: 1 };
const everyTab = true;

const open = (tab: Tab, options?: Partial<PersistOptions<typeof BLANK>> & StateOptions) =>
  tab.create(() => persist(createStore(BLANK, options), { key: 'k', version: 1, ...options }));

describe('in two tabs,', () => {
  let browser: Browser;
  let a: Tab;
  let b: Tab;
  const afterReload = () => open(browser.openTab()).value;

  beforeEach(() => {
    browser = new Browser();
    [a, b] = [browser.openTab(), browser.openTab()];
    open(a).patch({ name: 'Ada' });
    b.hear();
  });
  afterEach(() => expect(browser.reported).toEqual([]));

  describe('resetAll with everyTab', () => {
    it('resets the other tab once, though it persists nothing', () => {
      const note = b.create(() => createStore(''));
      const theme = b.create(() => createStore('', { keepOnReset: true }));
      const { registry } = b;
      const heard = [a, b].map((tab) => record(tab.registry.resetByOtherTab$));
      [note, theme].forEach((store) => store.set('set'));
      a.registry.resetAll({ everyTab });
      b.hear();
      expect([note.value, theme.value]).toEqual(['', 'set']);

      note.set('since');
      b.wake();
      registry.catchUp();
      expect([note.value, a.inbox]).toEqual(['since', []]);
      expect(heard.map(({ values }) => values.length)).toEqual([0, 1]);
    });

    const occasions: Record<string, (store: ReturnType<typeof open>) => unknown> = {
      'gets its events': () => b.hear(),
      'wakes from the back-forward cache': () => b.wake(),
      'gets the focus': () => b.window.dispatchEvent(new Event('focus')),
      'asks for itself': () => b.registry.catchUp(),
      'writes to a persisted store': (store) => store.patch({ zoom: 2 }),
      'opens another persisted store': () => open(b, { key: 'lazy' }),
    };
    for (const [occasion, happen] of Object.entries(occasions)) {
      for (const syncTabs of [false, true]) {
        it(`keeps what was stored since, when a late tab ${occasion} (syncTabs: ${syncTabs})`, () => {
          const store = open(b, { syncTabs });
          const seen = record(store.select(({ name }) => name));
          a.registry.resetAll({ everyTab });
          open(a).patch({ name: 'Ben' });
          happen(store);
          expect([seen.values, afterReload()]).toEqual([['Ada', 'Ben'], { name: 'Ben', zoom: 1 }]);
        });
      }
    }

    it('keeps what was stored since, even if it is what was there before', () => {
      open(b);
      a.registry.resetAll({ everyTab });
      open(a).patch({ name: 'Ada' });
      b.hear();
      expect(afterReload().name).toBe('Ada');
    });

    it('takes back a write that crossed the reset', () => {
      open(b).patch({ zoom: 2 });
      const crossing = browser.storage.getItem('k') ?? '';
      a.registry.resetAll({ everyTab });
      browser.storage.setItem('k', crossing);
      b.hear();
      expect(afterReload()).toEqual(BLANK);
    });

    const sequels = {
      'a reset of one tab': () => a.registry.resetAll(),
      'a clearing of storage': () => browser.storage.clear(),
    };
    for (const [sequel, happen] of Object.entries(sequels)) {
      it(`is not hidden by ${sequel} that follows`, () => {
        const store = open(b);
        a.registry.resetAll({ everyTab });
        happen();
        b.hear();
        expect(store.value).toEqual(BLANK);
      });
    }

    it('clears the session storage of a tab that reloads before it has heard, and only once', () => {
      const { session } = b;
      open(b, { storage: session }).patch({ name: 'Ada' });
      b.close();
      a.registry.resetAll({ everyTab });
      const store = open(browser.openTab(session), { storage: session });
      expect(store.value).toEqual(BLANK);

      store.patch({ name: 'Ben' });
      expect(open(browser.openTab(session), { storage: session }).value.name).toBe('Ben');
    });

    it("clears a storage of the other tab's own", () => {
      const storage = new TestStorage();
      open(b, { storage }).patch({ name: 'Ada' });
      a.registry.resetAll({ everyTab });
      b.hear();
      expect(storage.length).toBe(0);
    });

    it('still resets this tab, and says so, when it cannot reach the others', () => {
      const store = open(a);
      spyOn(a.local, 'setItem').and.throwError('full');
      a.registry.resetAll({ everyTab });
      expect([store.value, browser.reported.splice(0)]).toEqual([
        BLANK,
        [errorLike(/could not reach other tabs/)],
      ]);
    });

    it('takes a damaged mark for no reset, and replaces it', () => {
      const store = open(b);
      for (const text of ['{"ever', 'null', '{"everyTab":{}}']) a.local.setItem(MARK_KEY, text);
      b.hear();
      expect(store.value.name).toBe('Ada');
      a.registry.resetAll({ everyTab });
      b.hear();
      expect(store.value).toEqual(BLANK);
    });
  });

  describe('resetAll of one tab', () => {
    it("leaves the other's memory, and that tab does not store it again", () => {
      const store = open(b);
      a.registry.resetAll();
      store.patch({ zoom: 2 });
      b.hear();
      store.patch({ zoom: 3 });
      b.close();
      expect([store.value, browser.storage.length]).toEqual([{ name: 'Ada', zoom: 3 }, 0]);
    });

    it("does not let the other tab put the last user's data over the next one's", () => {
      const store = open(b);
      a.registry.resetAll();
      open(a).patch({ name: 'Ben' });
      store.patch({ zoom: 2 });
      expect(afterReload().name).toBe('Ben');
    });

    it('lets the other tab store again once it is back on its defaults', () => {
      const store = open(b);
      a.registry.resetAll();
      store.patch({ zoom: 2 });
      store.reset();
      store.patch({ zoom: 3 });
      expect(afterReload()).toEqual({ name: '', zoom: 3 });
    });

    it('does not stop a store from which it removed nothing', () => {
      const options = [{ key: 'new' }, { key: 'kept', keepOnReset: true }, { storage: b.session }];
      const stores = options.map((option) => open(b, option));
      stores.slice(1).forEach((store) => store.patch({ name: 'Ada' }));
      a.registry.resetAll();
      b.hear();
      stores.forEach((store) => store.patch({ zoom: 2 }));
      expect(options.map((option) => open(b, option).value.zoom)).toEqual([2, 2, 2]);
    });

    it('is noticed when it comes from an older build, which leaves no mark', () => {
      const store = open(b);
      a.local.removeItem('k');
      b.hear();
      store.patch({ zoom: 2 });
      expect(afterReload()).toEqual(BLANK);
    });
  });

  describe('syncTabs', () => {
    it('also follows the stores on its key in the same tab, and writes nothing back', async () => {
      const [first, second] = [open(a, { syncTabs: true }), open(a, { syncTabs: true })];
      const state = { name: 'Ben', zoom: 2 };
      first.set(state);
      await Promise.resolve();
      expect([first.value === state, second.value, b.inbox.length]).toEqual([true, state, 1]);

      open(a).patch({ zoom: 3 });
      await Promise.resolve();
      expect([first.value.zoom, second.value.zoom]).toEqual([3, 3]);
    });

    it('follows a storage that wraps the local one', () => {
      const wrap = ({ local }: Tab) => ({
        getItem: (key: string) => local.getItem(`shop.${key}`),
        setItem: (key: string, text: string) => local.setItem(`shop.${key}`, text),
        removeItem: (key: string) => local.removeItem(`shop.${key}`),
      });
      const [here, there] = [a, b].map((tab) => open(tab, { syncTabs: true, storage: wrap(tab) }));
      here.patch({ zoom: 2 });
      b.hear();
      expect(there.value.zoom).toBe(2);
    });
  });
});
