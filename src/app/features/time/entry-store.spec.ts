import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { StateRegistry } from '@state';
import { everyOrder, provideStateTesting, record, respond, TestFeed } from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { EditorStore } from './editor-store';
import { Entry } from './entry';
import { EntryStore } from './entry-store';
import { anEntry, pushRemoved, pushSaved } from './entry.fixture';

const A = anEntry();
const B = anEntry({ id: 'b', day: '2026-03-03' });

describe('EntryStore', () => {
  function setUp() {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    signInAs();
    const store = TestBed.inject(EntryStore);
    const ids = record(store.ids$);
    respond('GET', '/api/entries', [A, B]);
    return { store, ids };
  }

  it('wakes only the row that someone else changed', () => {
    const { store, ids } = setUp();
    const [a, b] = [record(store.one('a')), record(store.one('b'))];
    const before = ids.values.length;

    pushSaved({ ...A, note: 'Draw', version: 2 });

    expect(a.values.map((entry) => entry?.note)).toEqual(['Sketch', 'Draw']);
    expect([b.values.length, ids.values.length]).toEqual([1, before]);
  });

  it('keeps the newest day first, as rows come and move', () => {
    const { ids } = setUp();
    pushSaved(anEntry({ id: 'c' }));
    expect(ids.last).toEqual(['b', 'c', 'a']);

    pushSaved({ ...A, day: '2026-03-04', version: 2 });
    expect(ids.last).toEqual(['a', 'b', 'c']);
  });

  it('lets no late news bring back a row that was removed', () => {
    const { store, ids } = setUp();
    const C = anEntry({ id: 'c' });
    record(store.create(C));
    pushSaved(C);
    pushRemoved('c');
    respond('POST', '/api/entries', C);
    store.remove('a');
    respond('DELETE', '/api/entries/a');
    pushSaved(A);
    expect(ids.last).toEqual(['b']);

    TestBed.inject(TestFeed).resync();
    respond('GET', '/api/entries', []);
    store.accept({ ...B, version: 2 });

    expect(ids.last).toEqual([]);
  });

  it('keeps the later of a slow load and what was pushed meanwhile', () => {
    const { store } = setUp();
    TestBed.inject(TestFeed).resync();
    pushSaved({ ...A, version: 2 });
    pushSaved({ ...B, version: 2 });
    respond('GET', '/api/entries', [A, { ...B, version: 3 }]);

    expect(['a', 'b'].map((id) => store.one(id).value?.version)).toEqual([2, 3]);
  });

  it('takes in a long list in a task of its own, and keeps what is pushed before that', () => {
    jasmine.clock().withMock(() => {
      const { store, ids } = setUp();
      const many = Array.from({ length: 2000 }, (_, index) => anEntry({ id: `${index}` }));
      TestBed.inject(TestFeed).resync();
      respond('GET', '/api/entries', [A, ...many]);
      pushSaved({ ...A, version: 2 });
      expect(ids.last).toEqual(['b', 'a']);

      jasmine.clock().tick(1);

      expect([ids.last?.length, store.one('a').value?.version]).toEqual([2001, 2]);
    });
  });

  it('puts a row back when its removal fails', () => {
    const { store, ids } = setUp();
    record(store.remove('b'));
    expect(ids.last).toEqual(['a']);

    respond('DELETE', '/api/entries/b', null, { status: 500 });
    expect(ids.last).toEqual(['b', 'a']);
  });

  it('still has data when a reload fails, and none after a sign-out', () => {
    const { store, ids } = setUp();
    store.reload();
    respond('GET', '/api/entries', null, { status: 500 });
    expect(store.loading$.value).toEqual(jasmine.objectContaining({ status: 'error', data: 2 }));

    TestBed.inject(StateRegistry).resetAll();
    expect(ids.last).toEqual([]);
  });

  it('never goes back a version, in any order of a save, a reload and pushes', () =>
    everyOrder(
      () => {
        signInAs();
        const [store, editor] = [inject(EntryStore), inject(EditorStore)];
        record(store.ids$);
        respond('GET', '/api/entries', [A]);
        const shown = record(store.one('a').select((entry) => entry?.version ?? Infinity));
        let stored: Entry[] = [A];
        const change = () => (stored = stored.map((it) => ({ ...it, version: it.version + 1 })));
        editor.open(A);
        editor.save();
        store.reload();
        return {
          server: ({ method }) => (method === 'GET' ? stored : (change()[0] ?? A)),
          actions: {
            'someone edits it': () => pushSaved(change()[0]),
            'someone removes it': () => ((stored = []), pushRemoved('a')),
          },
          always: () => expect(shown.values).toEqual([...shown.values].sort((a, b) => a - b)),
          atRest: () => expect(store.ids$.value).toEqual([]),
        };
      },
      { lostAnswers: true },
    ));
});
