import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { createCollection, createCommand, derive } from '@state';
import { everyOrder, probe, record } from '@state/testing';
import { of, Subject } from 'rxjs';
import { errorLike, inApp, inPage, manual, resetAll, tick, useKit } from '../kit.fixture';
import { Book, DUNE, EMMA, manualBooks, titles } from './collection.fixture';

describe('createCollection', () => {
  const reported = useKit();

  describe('a change to a row', () => {
    function setUp() {
      const made = manualBooks();
      const { books, watch, answer } = made;
      watch('all', [EMMA, DUNE]);
      watch('old', [EMMA]);
      record(books.one('1'));
      answer('GET 1', EMMA);
      const everywhere$ = derive(
        [books.list('all'), books.list('old'), books.one('1')],
        (all, old, one) => `${titles(all)} | ${titles(old)} | ${one.data?.title}`,
      );
      return { ...made, seen: record(everywhere$) };
    }

    it('shows in every list and detail in one emission, and a failure takes it out of all', () => {
      const { books, fail, seen, open } = setUp();
      record(books.update('1', { title: 'Emmy' }));
      fail('PATCH 1');
      expect(seen.values).toEqual([
        'Emma Dune | Emma | Emma',
        'Emmy Dune | Emmy | Emmy',
        'Emma Dune | Emma | Emma',
      ]);
      expect(open()).toEqual(['LIST all', 'LIST old', 'GET 1']);
    });

    it("is replaced by the server's row, and then only the lists reload", () => {
      const { books, answer, seen, open } = setUp();
      const outcome = record(books.update('1', { title: 'emmy' }));
      answer('PATCH 1', { id: '1', title: 'EMMY' });
      expect([seen.last, open()]).toEqual(['EMMY Dune | EMMY | EMMY', ['LIST all', 'LIST old']]);
      expect(outcome.last).toEqual({ status: 'success', value: { id: '1', title: 'EMMY' } });
    });

    it('stays if the server answers with nothing, or with something else', () => {
      for (const body of [null, '', { ok: true }]) {
        const { books, answer, seen, open } = setUp();
        books.update('1', { title: 'Emmy' });
        answer('PATCH 1', body);
        expect([seen.last, open().at(-1)]).toEqual(['Emmy Dune | Emmy | Emmy', 'GET 1']);
      }
    });

    it('leaves the other rows, and the lists without it, as they are', () => {
      const { books, rowsOf } = setUp();
      const [[emma], old] = [rowsOf('all'), record(books.list('old'))];
      books.update('2', { read: true });
      expect(rowsOf('all')[0]).toBe(emma);
      expect(old.values.length).toBe(1);
    });

    it('can be a removal, which a failure puts back in its place', () => {
      const { books, fail, answer, seen, open } = setUp();
      record(books.remove('1'));
      fail('DELETE 1');
      expect(seen.values.slice(1)).toEqual(['Dune |  | undefined', 'Emma Dune | Emma | Emma']);
      answer('GET 1', EMMA);
      books.remove('1');
      answer('DELETE 1');
      expect([seen.last, open()]).toEqual(['Dune |  | undefined', ['LIST all', 'LIST old']]);
    });

    it('can come from a command of your own, or from a pushed event', () => {
      const { books, send, fail, seen } = setUp();
      const shout = inApp(() =>
        createCommand({
          run: () => send('SHOUT'),
          optimistic: () => books.optimistic('1', (book) => ({ ...book, title: 'EMMA' })),
        }),
      );
      record(shout());
      books.apply('2', () => undefined);
      fail('SHOUT');
      expect(seen.values.slice(1)).toEqual([
        'EMMA Dune | EMMA | EMMA',
        'EMMA | EMMA | EMMA',
        'Emma | Emma | Emma',
      ]);
    });
  });

  describe('a detail', () => {
    it('starts with the row of the list that loaded last, and loads the whole', () => {
      const { books, watch, answer } = manualBooks();
      watch('early', [EMMA]);
      tick(1);
      watch('late', [{ ...EMMA, title: 'Emmy' }]);
      const seen = record(books.one('1').select(({ data }) => data?.title));
      answer('GET 1', { ...EMMA, title: 'Emmy, whole' });
      expect(seen.values).toEqual(['Emmy', 'Emmy, whole']);
    });

    it('that is opened during an edit loses it with the rest', () => {
      const { books, watch, fail } = manualBooks();
      watch('all', [EMMA]);
      record(books.update('1', { title: 'Emmy' }));
      const seen = record(books.one('1').select(({ data }) => data?.title));
      fail('PATCH 1');
      expect(seen.values).toEqual(['Emmy', 'Emma']);
    });

    it('of a new row shows its preview, and is fetched once it has an id', () => {
      const { books, answer, open } = manualBooks();
      books.create({ title: 'Dune' });
      const seen = record(books.one('draft-1').select(({ data }) => data?.id));
      expect(open()).toEqual(['POST']);
      answer('POST', DUNE);
      expect([seen.values, open()]).toEqual([['draft-1', '2'], ['GET 2']]);
    });

    it('of a row that could not be created is empty', () => {
      const { books, fail } = manualBooks();
      record(books.create({ title: 'Dune' }));
      const seen = record(books.one('draft-1').select(({ data }) => data?.title));
      fail('POST');
      expect(seen.values).toEqual(['Dune', undefined]);
    });
  });

  describe('a new row', () => {
    it('shows at once, and keeps its key when the id arrives and the list reloads', () => {
      const { books, watch, answer, rowsOf } = manualBooks();
      const seen = watch('all', [EMMA]);
      const keys = record(books.list('all').select(() => rowsOf('all').map(books.keyOf).join()));
      books.create({ title: 'Dune' });
      answer('POST', DUNE);
      answer('LIST all', [EMMA, DUNE]);
      expect([seen.values.slice(1), keys.values]).toEqual([
        ['Emma', 'Emma Dune'],
        ['1', '1,draft-1'],
      ]);
      expect(rowsOf('all')[1].id).toBe('2');
    });

    it('does not show twice when a list brings it before its id is known', () => {
      const { books, watch, answer } = manualBooks();
      const seen = watch('all', [EMMA]);
      books.create({ title: 'Dune' });
      books.invalidate();
      answer('LIST all', [EMMA, DUNE]);
      answer('POST', DUNE);
      answer('LIST all', [EMMA, DUNE]);
      expect(seen.values.slice(1)).toEqual(['Emma', 'Emma Dune']);
    });

    it('does not hold up a list that has it under its own id', () => {
      const { books, watch } = manualBooks({ preview: () => DUNE });
      books.create({ title: 'Dune' });
      expect(watch('all', [EMMA, DUNE]).last).toBe('Emma Dune');
    });

    it('makes edits and a removal wait for its id, and takes the old one afterwards too', () => {
      const { books, watch, answer, open } = manualBooks();
      const seen = watch('all', []);
      books.create({ title: 'Dune' });
      books.update('draft-1', { read: true });
      expect([seen.last, open()]).toEqual(['Dune✓', ['POST']]);
      answer('POST', DUNE);
      books.remove('draft-1');
      expect([books.pendingFor('2').value, open()]).toEqual([true, ['LIST all', 'PATCH 2']]);
      answer('PATCH 2');
      expect([seen.last, open()]).toEqual(['', ['LIST all', 'DELETE 2']]);
    });

    it('that fails takes the writes behind it along, unsent', () => {
      const { books, watch, fail, open } = manualBooks();
      const seen = watch('all', []);
      const outcomes = [
        books.create({ title: 'Dune' }),
        books.update('draft-1', { read: true }),
        books.remove('draft-1'),
      ].map(record);
      fail('POST', 'full');
      expect(outcomes.map(({ last }) => last?.status)).toEqual(['error', 'error', 'success']);
      expect([seen.last, open(), books.errorFor('draft-1').value]).toEqual([
        '',
        ['LIST all'],
        'full',
      ]);
    });

    it('shows with the answer if there is no preview, where `place` puts it', () => {
      const { books, watch, answer } = manualBooks({
        preview: undefined,
        place: (rows, row, shelf) => (shelf === 'all' ? [row, ...rows] : rows),
      });
      const seen = [watch('all', [EMMA]), watch('old', [EMMA])];
      books.create({ title: 'Dune' });
      expect(seen[0].last).toBe('Emma');
      answer('POST', DUNE);
      expect(seen.map(({ last }) => last)).toEqual(['Dune Emma', 'Emma']);
    });

    it('cannot be changed from a list before its own answer, which would undo that', () => {
      const { books, watch } = manualBooks({ preview: undefined });
      books.create({ title: 'Dune' });
      expect(watch('all', [DUNE]).last).toBeUndefined();
    });

    it("never takes the place of a row that has its preview's id", () => {
      const { books, watch, answer, rowsOf } = manualBooks({
        preview: (fields) => ({ ...fields, id: '1' }),
      });
      const seen = watch('all', [EMMA]);
      books.create({ title: 'Dune' });
      answer('POST', DUNE);
      expect([seen.last, rowsOf('all').map(books.keyOf)]).toEqual(['Emma Dune', ['1', '2']]);
    });
  });

  describe('an id that an edit changes', () => {
    const RENAMED = { id: 'emmy', title: 'Emmy' };

    it('is followed by the key, later writes and an open detail', () => {
      const { books, watch, answer, open, rowsOf } = manualBooks();
      watch('all', [EMMA]);
      record(books.one('1'));
      answer('GET 1', EMMA);
      books.update('1', { title: 'Emmy' });
      books.update('1', { read: true });
      answer('PATCH 1', RENAMED);
      expect(open()).toEqual(['LIST all', 'GET emmy', 'PATCH emmy']);
      expect(rowsOf('all').map((row) => [books.keyOf(row), row])).toEqual([
        ['1', { ...RENAMED, read: true }],
      ]);
    });

    it('does not cost the row its key in a list that knows of it first', () => {
      const { books, watch, answer, rowsOf } = manualBooks();
      watch('all', [EMMA]);
      books.update('1', { title: 'Emmy' });
      books.invalidate();
      answer('LIST all', [RENAMED]);
      expect(rowsOf('all').map(books.keyOf)).toEqual(['1']);
    });

    it('shows only once the server has accepted it, though it answers with nothing', () => {
      const { books, watch, answer, rowsOf } = manualBooks();
      watch('all', [EMMA]);
      books.update('1', RENAMED);
      expect(rowsOf('all')).toEqual([{ id: '1', title: 'Emmy' }]);
      answer('PATCH 1');
      expect([rowsOf('all'), books.keyOf(RENAMED)]).toEqual([[RENAMED], '1']);
    });

    it('can then be given to another row, which has a key and writes of its own', () => {
      const { books, watch, answer, open, rowsOf } = manualBooks();
      watch('all', [EMMA]);
      books.update('1', { title: 'Emmy' });
      answer('PATCH 1', RENAMED);
      answer('LIST all', [RENAMED, { id: '1', title: 'Another' }]);
      books.remove('1');
      expect([rowsOf('all'), open()]).toEqual([[RENAMED], ['DELETE 1']]);
    });
  });

  describe('writes', () => {
    function withPut(options?: { get: undefined }) {
      const made: ReturnType<typeof manualBooks> = manualBooks({
        update: (id, _, row) => made.send(`PUT ${id}`, row),
        ...options,
      });
      return made;
    }

    it('go in order for one row, and side by side for different rows', () => {
      const { books, answer, open, bodies } = manualBooks();
      books.update('1', { title: 'a' });
      books.update('1', { title: 'b' });
      books.update('2', { title: 'c' });
      expect(open()).toEqual(['PATCH 1', 'PATCH 2']);
      answer('PATCH 1');
      expect(bodies).toEqual([{ title: 'a' }, { title: 'c' }, { title: 'b' }]);
    });

    it('give PUT the whole row, with the edits that succeeded and none that failed or wait', () => {
      const { books, watch, answer, fail, bodies } = withPut();
      watch('all', [EMMA]);
      const edits = [{ title: 'Emmy' }, { title: 'Refused' }, { read: true }];
      edits.forEach((changes) => record(books.update('1', changes)));
      answer('PUT 1');
      // The last edit finds the row in no list.
      books.list.remove();
      fail('PUT 1');
      expect(bodies).toEqual([
        { id: '1', title: 'Emmy' },
        { id: '1', title: 'Refused' },
        { id: '1', title: 'Emmy', read: true },
      ]);
    });

    it('fetch a row that PUT needs and nothing holds, or say that they cannot', () => {
      const { books, answer, bodies } = withPut();
      books.update('1', { read: true });
      answer('GET 1', EMMA);
      expect(bodies).toEqual([{ ...EMMA, read: true }]);
      const blind = withPut({ get: undefined });
      expect(record(blind.books.update('1', { read: true })).last).toEqual({
        status: 'error',
        error: errorLike(/has not loaded the row 1/),
      });
    });

    it('give the whole row to an update that is passed on through rest parameters', () => {
      const made: ReturnType<typeof manualBooks> = manualBooks({
        update: (...args) => made.send('PUT', args[2]),
      });
      made.books.update('1', { read: true });
      made.answer('GET 1', EMMA);
      expect(made.bodies).toEqual([{ ...EMMA, read: true }]);
    });

    it('reload nothing for an edit in place, and let a page come meanwhile', () => {
      const { books, watch, answer, open } = manualBooks({ inPlace: ['read'] });
      const seen = watch('all', { rows: [EMMA], next: 1 });
      books.update('1', { read: true });
      books.list('all').more();
      answer('PATCH 1');
      answer('LIST all1', { rows: [DUNE] });
      expect([seen.last, open()]).toEqual(['Emma✓ Dune', []]);
      books.update('1', { read: false, title: 'Zora' });
      answer('PATCH 1');
      expect(open()).toEqual(['LIST all']);
    });

    it('are never silent when they fail', async () => {
      const { books, fail } = manualBooks();
      record(books.errorFor('1'));
      ['1', '2'].forEach((id) => books.remove(id));
      ['1', '2'].forEach((id) => fail(`DELETE ${id}`, `kept ${id}`));
      await Promise.resolve();
      expect([books.errorFor('1').value, reported]).toEqual(['kept 1', ['kept 2']]);
      books.clearError('1');
      expect(books.errorFor('1').value).toBeUndefined();
    });
  });

  it('has only the operations that it was given', () => {
    const books = inApp(() => createCollection({ id: (b: Book) => b.id, list: () => of([EMMA]) }));
    expect(['one', 'create', 'update', 'remove'].filter((name) => name in books)).toEqual([]);
    expect(record(books.list()).last?.data).toEqual({ rows: [EMMA], total: 1, hasMore: false });
  });

  it('names the cause if a list is still in its envelope', () => {
    const { books, answer } = manualBooks({ name: 'books' });
    record(books.list('all'));
    answer('LIST all', { books: [EMMA] });
    expect(reported).toEqual([errorLike(/Collection "books" got a list with no rows/)]);
  });

  it('forgets its rows, ids and writes on resetAll', () => {
    const { books, watch, answer, open } = manualBooks();
    const seen = watch('all', []);
    books.create({ title: 'Dune' });
    answer('POST', DUNE);
    books.create({ title: 'Late' });
    resetAll();
    expect([seen.last, open(), books.keyOf(DUNE)]).toEqual([undefined, ['LIST all'], '2']);
    answer('LIST all', [EMMA]);
    expect(seen.last).toBe('Emma');
  });

  it('reloads at a push, and ends with its injector but for a write under way', () => {
    const { send, requests, open } = manual<Book[], unknown>();
    const pushes = new Subject<void>();
    const invalidateOn = probe(pushes);
    const [books, leave] = inPage(() =>
      createCollection({
        id: (book: Book) => book.id,
        list: () => send('list'),
        remove: send,
        invalidateOn,
      }),
    );
    const seen = record(books.list());
    requests[0].answer([EMMA]);
    pushes.next();
    books.remove('1');
    expect([open(), invalidateOn.total]).toEqual([['list', '1'], 1]);
    leave();
    expect([open(), seen.completed, invalidateOn.open]).toEqual([['1'], true, 0]);
  });
});

describe('a collection under every order', () => {
  it('never shows a new row twice, and ends equal to the server', async () => {
    await everyOrder(
      () => {
        const http = inject(HttpClient);
        const books = createCollection({
          id: (book: Book) => book.id,
          list: () => http.get<Book[]>('/books'),
          create: (fields: { title: string }) => http.post<Book>('/books', fields),
          preview: (fields) => ({ ...fields, id: 'draft' }),
          update: (id, changes) => http.patch<Book>(`/books/${id}`, changes),
        });
        const shown = record(books.list());
        let stored: Book[] = [];
        return {
          server: ({ method, body }) => {
            if (method !== 'GET') stored = [{ ...DUNE, ...stored[0], ...(body as object) }];
            return method === 'GET' ? stored : stored[0];
          },
          actions: {
            add: () => books.create({ title: 'Dune' }),
            tick: () => books.pending$.value && books.update('draft', { read: true }),
          },
          always: () => expect(shown.last?.data?.rows.length ?? 0).toBeLessThan(2),
          atRest: () => shown.last?.error ?? expect(shown.last?.data?.rows).toEqual(stored),
        };
      },
      { lostAnswers: true },
    );
  });
});
