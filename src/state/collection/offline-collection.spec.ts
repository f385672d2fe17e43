import { HttpClient } from '@angular/common/http';
import { inject, InjectionToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createCollection, idempotencyHeader, offlineCollection } from '@state';
import { record } from '@state/testing';
import { tick } from '../kit.fixture';
import { openBrowser, outbox, statuses, useClock } from '../outbox/offline.fixture';

interface Row {
  id: string;
  title: string;
  authorId?: string;
  pages?: number;
}

function collectionAt(name: string, idempotent: boolean, method: 'PATCH' | 'PUT') {
  const http = inject(HttpClient);
  const keyed = () => ({ headers: idempotencyHeader() });
  const patch = (id: string, changes: Partial<Row>) =>
    http.patch<Row>(`/${name}/${id}`, changes, keyed());
  const put = (id: string, _: Partial<Row>, row: Row) =>
    http.put<Row>(`/${name}/${id}`, row, keyed());
  return createCollection({
    id: (row: Row) => row.id,
    list: () => http.get<Row[]>(`/${name}`),
    get: (id) => http.get<Row>(`/${name}/${id}`),
    create: (fields: Omit<Row, 'id'>) => http.post<Row>(`/${name}`, fields, keyed()),
    preview: (fields) => ({ ...fields, id: crypto.randomUUID() }),
    update: method === 'PUT' ? put : patch,
    remove: (id) => http.delete(`/${name}/${id}`, keyed()),
    offline: offlineCollection(name, { idempotent, label: (row: Row) => row.title }),
  });
}

const EMMA = { id: '1', title: 'Emma' };

/** Books and authors. The list of books is watched, and has Emma. */
function setUp({ idempotent = true, method = 'PATCH' as 'PATCH' | 'PUT' } = {}) {
  const STORE = new InjectionToken('Store', {
    factory: () => ({
      books: collectionAt('books', idempotent, method),
      authors: collectionAt('authors', idempotent, method),
    }),
  });
  const world = openBrowser();
  const store = () => TestBed.inject(STORE);
  const rows = () => store().books.list().value.data?.rows ?? [];
  const watch = () =>
    record(
      store()
        .books.list()
        .select(({ data }) => data?.rows.map((r) => r.title).join()),
    );
  const shown = watch();
  world.sent().flush([EMMA]);
  /** Answers the write or the read that is open, and says what it was. */
  const answer = (body: object | null, kind: 'read' | 'write' = 'write') => {
    const open = world.browser.http
      .match(({ method }) => (method === 'GET') === (kind === 'read'))
      .filter(({ cancelled }) => !cancelled);
    expect(open.length).withContext(`open ${kind}s`).toBe(1);
    open[0].flush(body);
    const { method, url, body: sent } = open[0].request;
    return [`${method} ${url}`, sent];
  };
  return { ...world, ...store(), STORE, store, rows, watch, shown, answer };
}

describe('an offline collection', () => {
  useClock();

  it('shows its rows and its waiting writes after a reload with no network', async () => {
    const { books, browser, STORE, watch, rows } = setUp();
    browser.goOffline();
    books.create({ title: 'Dune' });
    books.create({ title: 'Ubik' });
    books.update('1', { title: 'Emma!' });
    books.remove(rows()[2].id);

    const after = await browser.reload(STORE);
    expect(watch().last).toBe('Emma!,Dune');
    expect(rows().map(({ id }) => after.books.pendingFor(id).value)).toEqual([true, true]);
    expect(outbox().calls$.value.map(({ action, label }) => `${action} ${label}`)).toEqual([
      'create Dune',
      'create Ubik',
      'update Emma',
      'remove Ubik',
    ]);
  });

  it("sends later calls with the server's id, and keeps the row's key", () => {
    const { books, browser, rows, answer, shown } = setUp();
    browser.goOffline();
    books.create({ title: 'Dune' });
    const [key, pending] = [books.keyOf(rows()[1]), record(books.pendingFor(rows()[1].id))];
    books.update(rows()[1].id, { title: 'Dune 2' });
    browser.goOnline();

    answer({ id: '7', title: 'Dune' });
    expect(answer({ id: '7', title: 'Dune 2' })).toEqual(['PATCH /books/7', { title: 'Dune 2' }]);
    expect([books.keyOf(rows()[1]), pending.values]).toEqual([key, [true, false]]);
    expect(shown.values).toEqual([undefined, 'Emma', 'Emma,Dune', 'Emma,Dune 2']);
  });

  describe('with a book whose author is new too', () => {
    function withNewAuthor() {
      const world = setUp();
      record(world.authors.list());
      world.sent().flush([]);
      world.authors.create({ title: 'Herbert' });
      const authorId = world.authors.list().value.data?.rows[0].id;
      return { ...world, addBook: () => world.books.create({ title: 'Dune', authorId }) };
    }

    for (const when of ['before', 'after']) {
      it(`gives the book the author's real id, if it is made ${when} that is known`, () => {
        const { addBook, answer } = withNewAuthor();
        if (when === 'before') addBook();
        answer({ id: '9', title: 'Herbert' });
        if (when === 'after') addBook();
        expect(answer(null)).toEqual(['POST /books', { title: 'Dune', authorId: '9' }]);
      });
    }

    it('holds the book while the author is refused, and shows it if that is discarded', () => {
      const { addBook, fail, open } = withNewAuthor();
      addBook();
      fail(422);
      expect(statuses()).toEqual(['refused', 'waiting']);
      outbox().discard(outbox().calls$.value[0].id);
      expect(statuses()).toEqual(['refused']);
      expect(open().filter(({ request }) => request.method === 'POST')).toEqual([]);
    });
  });

  it('keeps a waiting edit on top of what a read brings, and takes a refused one out', () => {
    const { books, sent, fail, shown, setUser } = setUp();
    setUser('ann', false);
    books.update('1', { title: 'Mine' });
    books.invalidate();
    sent().flush([{ id: '1', title: 'Theirs' }]);
    expect(shown.last).toBe('Mine');
    setUser('ann');
    fail(403);
    expect([shown.last, books.pendingFor('1').value]).toEqual(['Theirs', false]);
  });

  it('shows a row once whose answer was lost, beside an older one just like it', () => {
    const { books, fail, sent, shown } = setUp({ idempotent: false });
    books.create({ title: ' emma' });
    fail(0);
    expect([statuses(), shown.last]).toEqual([['unconfirmed'], 'Emma, emma']);
    books.invalidate();
    sent().flush([EMMA, { id: '2', title: 'EMMA' }]);
    expect(shown.last).toBe('Emma,EMMA');
    books.invalidate();
    sent().flush([EMMA, { id: '2', title: 'Edited since' }]);
    expect(shown.last).toBe('Emma,Edited since');
  });

  it('can edit a row that kept its id, after its unconfirmed creation was discarded', () => {
    const { books, fail, answer, rows } = setUp({ idempotent: false });
    books.create({ title: 'Dune' });
    const dune = rows()[1];
    fail(0);
    outbox().discard(outbox().calls$.value[0].id);
    answer([dune], 'read');
    books.update(dune.id, { pages: 1 });
    expect(statuses()).toEqual(['sending']);
  });

  it(`keeps the app's own change to a new row through later writes, until it ends`, () => {
    const { books, browser, rows, shown } = setUp();
    browser.goOffline();
    books.create({ title: 'Dune' });
    const change = books.optimistic(rows()[1].id, (row) => ({ ...row, title: 'Dune ★' }));
    books.create({ title: 'Ubik' });
    expect(shown.last).toBe('Emma,Dune ★,Ubik');
    change.rollback();
    expect(shown.last).toBe('Emma,Dune,Ubik');
  });

  it('lets a list wait a moment for a create in flight, and no longer', () => {
    const { books, answer, shown } = setUp();
    books.create({ title: 'Dune' });
    books.invalidate();
    answer([{ id: '3', title: 'Ubik' }], 'read');
    expect(shown.last).toBe('Emma,Dune');
    tick(3000);
    expect(shown.last).toBe('Ubik,Dune');
  });

  it('opens the detail of a row that the server does not have yet', () => {
    const { books, browser, rows } = setUp();
    browser.goOffline();
    books.create({ title: 'Dune' });
    const detail = record(books.one(rows()[1].id));
    books.update(rows()[1].id, { pages: 412 });
    expect([detail.last?.status, detail.last?.data?.pages]).toEqual(['success', 412]);
  });

  it('starts a PUT from the latest row, and repeats it with the same body', () => {
    const { books, answer, fail } = setUp({ method: 'PUT' });
    books.update('1', { title: 'Mine' });
    expect(answer({ ...EMMA, pages: 300 }, 'read')[0]).toBe('GET /books/1');
    fail(0);
    tick(1000);
    expect(answer(null)).toEqual(['PUT /books/1', { id: '1', title: 'Mine', pages: 300 }]);
  });

  it('takes a 404 for a removal that has succeeded', () => {
    const { books, fail, shown } = setUp();
    const outcome = record(books.remove('1'));
    fail(404);
    expect([outcome.last?.status, shown.last]).toEqual(['success', '']);
  });

  it('keeps the other rows the same objects while one changes', () => {
    const { books, browser, rows } = setUp();
    browser.goOffline();
    books.update('1', { pages: 1 });
    const [before] = rows();
    books.create({ title: 'Dune' });
    expect(rows()[0]).toBe(before);
  });

  it('writes the ordinary way when storage is blocked', () => {
    const { books, browser, answer, shown } = setUp();
    browser.breakStorage('blocked');
    books.create({ title: 'Dune' });
    answer({ id: '7', title: 'Dune' });
    expect(shown.values).toEqual([undefined, 'Emma', 'Emma,Dune']);
  });
});
