import { TestBed } from '@angular/core/testing';
import {
  createCommand,
  createDraft,
  createEntityStore,
  createFeed,
  createStore,
  provideStateDevtools,
} from '@state';
import { record } from '@state/testing';
import { throwError } from 'rxjs';
import { inApp, inPage, tick, useKit } from '../kit.fixture';
import { manualQuery } from '../query/query.fixture';

describe('provideStateDevtools', () => {
  const reported = useKit();
  const host = window as { __REDUX_DEVTOOLS_EXTENSION__?: unknown };
  let log: [string, string][];
  let listener: ((message: object) => void) | undefined;
  const latest = () => JSON.parse(log[log.length - 1][1]);
  const dispatch = (type: string, state?: string) =>
    listener?.({ type: 'DISPATCH', payload: { type }, state });

  beforeEach(() => {
    log = [];
    host.__REDUX_DEVTOOLS_EXTENSION__ = {
      connect: () => ({
        init: (state: unknown) => log.push(['@@INIT', JSON.stringify(state)]),
        send: ({ type }: { type: string }, state: unknown) =>
          log.push([type, JSON.stringify(state)]),
        subscribe: (next: typeof listener) => ((listener = next), () => (listener = undefined)),
      }),
    };
    TestBed.configureTestingModule({ providers: [provideStateDevtools()] });
  });
  afterEach(() => delete host.__REDUX_DEVTOOLS_EXTENSION__);

  it('shows named stores, queries and commands, without counting as a watcher', async () => {
    inApp(() => [createStore(1, { name: 'count' }), createStore('unnamed')]);
    const { query, requests } = manualQuery<string, number>({ name: 'books', gcTime: 1 });
    const save = inApp(() => createCommand({ name: 'save', run: () => throwError(() => 'no') }));
    query(7);
    expect(requests).toEqual([]);
    const watcher = record(query(7));
    requests[0].answer('Emma');
    save();
    await Promise.resolve();
    expect(latest()).toEqual({
      count: 1,
      books: { 7: jasmine.objectContaining({ data: 'Emma' }) },
      save: { pending: false, lastError: 'no' },
      '@step': log.length,
    });
    expect(reported).toEqual(['no']);
    watcher.stop();
    tick(1);
    expect(latest().books).toEqual({});
  });

  for (const jump of ['JUMP_TO_STATE', 'JUMP_TO_ACTION']) {
    it(`travels in time on ${jump}, with dates intact and no new log entry`, () => {
      const store = inApp(() => createStore(new Date(0), { name: 'due' }));
      const draft = inApp(() => createDraft('a', { name: 'draft' }));
      const rows = inApp(() => createEntityStore({ name: 'rows', id: (row: string) => row }));
      manualQuery({ name: 'books' });
      const past = log[log.length - 1][1];
      store.set(new Date(1));
      draft.set('b');
      rows.upsert(['x']);
      listener?.({ type: 'START' });
      dispatch(jump, past);
      expect([store.value, draft.value, rows.all$.value]).toEqual([new Date(0), 'a', []]);
      store.set(new Date(2));
      expect(log.map(([type]) => type).slice(5)).toEqual(['due', 'draft', 'rows', 'due']);
    });
  }

  it("shows a feed's status, and stays put on a message that is no jump", () => {
    const store = inApp(() => createStore(1, { name: 'count' }));
    inApp(() => createFeed({ name: 'live', url: '/events' }));
    const past = log[log.length - 1][1];
    store.set(2);
    dispatch('TOGGLE_ACTION', past);
    expect([store.value, latest().live]).toEqual([2, 'idle']);
  });

  it("keeps 200 steps, obeys only the monitor's own messages, and frees a name", () => {
    inPage(() => createStore(0, { name: 'count' }))[1]();
    const store = inApp(() => createStore(0, { name: 'count' }));
    const oldest = log[log.length - 1][1];
    store.set(1);
    listener?.({ type: 'ACTION', payload: { type: 'JUMP_TO_STATE' }, state: oldest });
    expect(store.value).toBe(1);
    for (let n = 2; n <= 200; n++) store.set(n);
    dispatch('JUMP_TO_STATE', oldest);
    expect([store.value, latest().count]).toEqual([200, 200]);
  });

  it('starts a new log on commit, and goes back to its start on rollback', () => {
    const store = inApp(() => createStore(0, { name: 'count' }));
    store.set(1);
    dispatch('COMMIT');
    const [type, committed] = log[log.length - 1];
    store.set(2);
    dispatch('ROLLBACK', committed);
    expect([type, store.value, log[log.length - 1][0]]).toEqual(['@@INIT', 1, '@@INIT']);
  });

  it('tells namesakes apart, forgets what is destroyed, and stops listening with the app', () => {
    const [, leave] = inPage(() => createStore('first', { name: 'row' }));
    const second = inApp(() => createStore('second', { name: 'row' }));
    leave();
    second.set('still here');
    expect(latest()).toEqual({ 'row 2': 'still here', '@step': 4 });
    TestBed.resetTestingModule();
    expect(listener).toBeUndefined();
  });

  it('does nothing without the extension', () => {
    delete host.__REDUX_DEVTOOLS_EXTENSION__;
    inApp(() => createStore(0, { name: 'count' })).set(1);
    expect(log).toEqual([]);
  });
});
