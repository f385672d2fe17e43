import { TestBed } from '@angular/core/testing';
import { createEntityStore, createStore, provideStateDevtools } from '@state';
import { inApp, raise, useKit } from '../kit.fixture';

describe('what the devtools are sent', () => {
  useKit();
  const host = window as { __REDUX_DEVTOOLS_EXTENSION__?: unknown };
  let sent = '';
  let listener: (message: object) => void;
  const rows = (length: number) => Array.from({ length }, (_, id) => ({ id, text: `row ${id}` }));

  beforeEach(() => {
    host.__REDUX_DEVTOOLS_EXTENSION__ = {
      connect: () => ({
        init: () => undefined,
        send: (_: unknown, state: unknown) => (sent = JSON.stringify(state)),
        subscribe: (next: typeof listener) => ((listener = next), () => undefined),
      }),
    };
    TestBed.configureTestingModule({ providers: [provideStateDevtools()] });
  });
  afterEach(() => delete host.__REDUX_DEVTOOLS_EXTENSION__);

  it('is no more for ten times the rows, and shows the row that changed', () => {
    const store = inApp(() =>
      createEntityStore({ name: 'rows', id: (row: { id: number; text: string }) => row.id }),
    );
    const [small, large] = [2000, 20_000].map((length) => {
      store.setAll(rows(length));
      store.patch(1500, { text: `typed among ${length}` });
      return sent.length;
    });
    expect(large / small).toBeLessThan(1.1);
    expect(JSON.parse(sent).rows).toEqual(
      jasmine.objectContaining({
        0: { id: 0, text: 'row 0' },
        1500: { id: 1500, text: 'typed among 20000' },
        '…': '19979 more',
      }),
    );
  });

  it('shows a field beside a large list, and travels back to the whole list', () => {
    const store = inApp(() => createStore({ rows: rows(10_000), search: '' }, { name: 'page' }));
    store.patch({ search: 'a' });
    const [past, pastValue] = [sent, store.value];
    expect([JSON.parse(past).page.search, past.length < 2000]).toEqual(['a', true]);
    store.patch({ rows: [] });
    listener({ type: 'DISPATCH', payload: { type: 'JUMP_TO_STATE' }, state: past });
    expect(store.value).toBe(pastValue);
  });

  it('shows what JSON cannot hold', () => {
    class Link {
      readonly self = this;
      readonly size = 2n;
    }
    const state = {
      big: 1n,
      map: new Map([['key', 3n]]),
      set: new Set([4n]),
      link: new Link(),
      url: new URL('https://example.com/'),
      error: new RangeError('too far'),
      faulty: { toJSON: () => raise() },
    };
    inApp(() => createStore(state, { name: 'odd' }));
    expect(JSON.parse(sent).odd).toEqual({
      big: '1n',
      map: [['key', '3n']],
      set: ['4n'],
      link: { self: '(circular)', size: '2n' },
      url: 'https://example.com/',
      error: { name: 'RangeError', message: 'too far' },
      faulty: '(cannot be read: Error: boom)',
    });
  });
});
