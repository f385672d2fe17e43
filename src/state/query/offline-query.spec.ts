import { HttpClient, HttpParams } from '@angular/common/http';
import { inject, InjectionToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createQuery, offlineQuery } from '@state';
import { record } from '@state/testing';
import { of } from 'rxjs';
import { moveClock } from '../browser.fixture';
import { errorLike, inApp, manual, resetAll, tick } from '../kit.fixture';
import { Device } from '../outbox/device.fixture';
import { disk, openBrowser, useClock } from '../outbox/offline.fixture';

/** A query whose entry "a" has been loaded. `settings` is read anew after each reload. */
function setUp(settings: { version?: number; maxAge?: number } = {}, keepOnReset = false) {
  const factory = () => {
    const http = inject(HttpClient);
    const fetch = (params: unknown) => http.get<unknown>(`/rates/${params}`);
    return createQuery({ fetch, keepOnReset, offline: offlineQuery('rates', settings) });
  };
  const RATES = new InjectionToken('Rates', { factory });
  const world = openBrowser({ offline: { cacheSize: 1000 } });
  const load = (params: unknown, data: string) => {
    TestBed.inject(RATES)(params).load({ refresh: true }).subscribe();
    world.sent().flush(data);
    tick(200);
  };
  const restored = async (params: unknown = 'a') =>
    (await world.browser.reload(RATES))(params).value.data;
  load('a', 'stored');
  return { ...world, RATES, load, restored };
}

describe('an offline query', () => {
  useClock();

  it('shows what it stored, and loads again at once', async () => {
    const { browser, RATES, sent } = setUp();
    const shown = record((await browser.reload(RATES))('a').select(({ data }) => data));
    sent().flush('fresh');
    expect(shown.values).toEqual(['stored', 'fresh']);
  });

  it('keeps that data beside the error, when there is no network', async () => {
    const { browser, RATES } = setUp();
    browser.goOffline();
    const { last } = record((await browser.reload(RATES))('a'));
    expect([last?.status, last?.data]).toEqual(['error', 'stored']);
  });

  it('stores confirmed changes, and not pending ones', async () => {
    const { RATES, restored } = setUp();
    const entry = TestBed.inject(RATES)('a');
    entry.update(() => 'confirmed');
    entry.optimistic(() => 'pending');
    expect(await restored()).toBe('confirmed');
  });

  it('finds an entry by params that are an instance', async () => {
    const { load, restored } = setUp();
    load(new HttpParams({ fromString: 'q=%231(' }), 'found');
    expect([...disk().cache.keys()].join()).not.toMatch(/"rates","#\d/);
    expect(await restored(new HttpParams({ fromString: 'q=%231(' }))).toBe('found');
  });

  it('restores nothing that is too old, however often it has been restored', async () => {
    const { restored } = setUp({ maxAge: 10_000 });
    moveClock(6000);
    expect(await restored()).toBe('stored');
    moveClock(6000);
    expect(await restored()).toBeUndefined();
  });

  it('restores nothing of another version', async () => {
    const settings = { version: 1 };
    const { restored } = setUp(settings);
    settings.version = 2;
    expect(await restored()).toBeUndefined();
  });

  it('drops the oldest data to stay within its size', async () => {
    const { load, restored } = setUp();
    for (const name of 'bcd') load(name, name.repeat(400));
    load('huge', 'x'.repeat(2000));
    const found = [];
    for (const name of ['b', 'c', 'd', 'huge']) found.push(!!(await restored(name)));
    expect(found).toEqual([false, true, true, false]);
  });

  it("never shows one user's data to another", async () => {
    const { RATES, restored, setUser } = setUp();
    setUser('bob');
    TestBed.inject(RATES)('a').update(() => 'loaded by Ann');
    expect(await restored()).toBeUndefined();
    setUser('ann');
    expect(await restored()).toBe('stored');
  });

  for (const keepOnReset of [false, true]) {
    it(`is ${keepOnReset ? 'kept, with keepOnReset,' : 'removed'} at resetAll()`, async () => {
      const { restored } = setUp({}, keepOnReset);
      resetAll();
      expect(disk().cache.size).toBe(keepOnReset ? 1 : 0);
      expect(await restored()).toBe(keepOnReset ? 'stored' : undefined);
    });
  }

  it('forgets at remove() also the entries that are not loaded', async () => {
    const { browser, RATES, restored } = setUp();
    (await browser.reload(RATES)).remove();
    expect(await restored()).toBeUndefined();
  });

  it('keeps and reports a format that it does not know', async () => {
    const { restored, reported } = setUp();
    for (const { label } of disk().cache.values()) Object.assign(label, { format: 'cache/2' });
    expect(await restored()).toBeUndefined();
    expect([disk().cache.size, reported]).toEqual([1, [errorLike(/"rates" is in an unknown/)]]);
  });

  it('reports data that would come back changed', () => {
    const { reported } = openBrowser();
    const fetch = () => of(new URL('http://localhost'));
    record(inApp(() => createQuery({ fetch, offline: offlineQuery('urls') }))());
    tick(200);
    expect(reported).toEqual([errorLike(/"urls" is not kept offline. A URL cannot be stored/)]);
  });

  describe('in two tabs', () => {
    function openTab(device: Device) {
      const { send, requests } = manual<string>();
      const tab = device.open();
      const entry = tab.create(() => createQuery({ fetch: send, offline: offlineQuery('q') }))();
      entry.subscribe();
      const save = () => (tick(200), device.settle());
      return { tab, entry, save, answer: (data: string) => requests[0].answer(data) };
    }

    it('never puts restored data over an answer that came first', () => {
      const device = new Device();
      const first = openTab(device);
      first.answer('old');
      first.save();
      const second = openTab(device);
      second.answer('new');
      device.settle();
      expect(second.entry.value.data).toBe('new');
    });

    it("never stores older data over another tab's newer, or after its reset", () => {
      const device = new Device();
      const [first, second] = [openTab(device), openTab(device)];
      const stored = () => [...device.disk.cache.values()].map(({ data }) => data);
      first.answer('old');
      first.save();
      second.answer('new');
      second.save();
      first.entry.update(() => 'old, changed');
      first.save();
      expect(stored()).toEqual(['new']);

      second.tab.registry.resetAll();
      first.entry.update(() => 'old, changed again');
      first.save();
      expect(stored()).toEqual([]);
    });
  });
});
