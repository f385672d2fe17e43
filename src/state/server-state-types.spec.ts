import { Resource, Signal } from '@angular/core';
import {
  asResource,
  Command,
  CommandOptions,
  createCollection,
  createCommand,
  createPagedQuery,
  createQuery,
  derive,
  Outcome,
  Page,
  PagedState,
  Query,
  QueryOptions,
  QueryState,
  StateStream,
  toState,
} from '@state';
import { map, Observable, of } from 'rxjs';
import { typeOf } from './types.fixture';

interface Book {
  id: number;
  title: string;
}
interface Article {
  slug: string;
  title: string;
  liked: boolean;
}
declare function send<R>(...what: unknown[]): Observable<R>;

// The compiler is the test: this file does not build if one of these is wrong. They are never run.
export const typeChecks = {
  'the narrower options and results still fit'(
    query: QueryOptions<Book, number>,
    command: CommandOptions<string, Book>,
  ): [Query<Book, number>, Command<string, Book>] {
    typeOf(query.fetch(1)).is<Observable<Book>>();
    typeOf(query.pollInterval).is<number | undefined>();
    return [createQuery(query), createCommand(command)];
  },

  'a query infers from a Promise, for all that reaches its entries'() {
    const book = createQuery({
      fetch: async (id: number) => ({ id, title: '' }) as Book,
      pollInterval: ({ data }) => (typeOf(data).is<Book | undefined>(), 0),
    });
    book.update((data, id) => (typeOf([data, id] as const).is<readonly [Book, number]>(), data));
    book.where((id) => (typeOf(id).is<number>(), true)).remove();
    typeOf(book.followAll(of([1, null]))).is<StateStream<readonly QueryState<Book>[]>>();
    typeOf(asResource(book(1))).is<Resource<Book | undefined>>();
    // @ts-expect-error -- a reducer returns the data
    book.optimistic(({ title }) => title);
  },

  'a command infers from a Promise'() {
    const save = createCommand({
      run: async (title: string) => ({ id: 1, title }) as Book,
      onError: (_, title) => typeOf(title).is<string>(),
    });
    typeOf(save('Emma')).is<Observable<Outcome<Book>>>();
  },

  'toState has undefined only where it has no initial value'(id: Signal<number>) {
    typeOf(toState(id)).is<StateStream<number | undefined>>();
    typeOf(toState(id, 0)).is<StateStream<number>>();
    typeOf(derive([toState(send<Book>(), null)], (book) => book).value).is<Book | null>();
    // @ts-expect-error -- an Observable has no value of its own
    toState(send<Book>());
  },

  'a paged query infers its rows, params and cursor'() {
    const books = createPagedQuery({
      fetch: (tag: string, offset?: number) => send<Page<Book, number>>(tag, offset),
      id: (book) => (typeOf(book).is<Book>(), book.id),
    });
    typeOf(books.follow(of('a')).value).is<PagedState<Book>>();
    books.update((rows) => (typeOf(rows).is<readonly Book[]>(), rows));
    createPagedQuery({
      fetch: (_: void, after?: string) => of({ rows: [1], next: after ?? null }),
      id: (row) => row,
    })().more();
    createPagedQuery({
      // @ts-expect-error -- the next cursor is a number
      fetch: (_: void, offset?: number) => of({ rows: [1], next: `${offset}` }),
      id: (row) => row,
    });
  },

  'a collection of a plain resource infers it all from `id` and `create`'() {
    const books = createCollection({
      id: (book: Book) => book.id,
      list: (params: { search: string }) => send<Book[]>(params),
      get: (id) => send<Book>(typeOf(id).is<number>()),
      create: (fields: Omit<Book, 'id'>) => send<Book>(fields),
      preview: (fields) => ({ ...fields, id: -1 }),
      update: (id, changes) => send<Book>(id, typeOf(changes).is<Partial<Book>>()),
      remove: (id) => send(id),
    });
    typeOf(books.list({ search: '' }).value).is<PagedState<Book>>();
    typeOf(books.one(1).value.data).is<Book | undefined>();
    typeOf(books.create({ title: '' })).is<Observable<Outcome<Book>>>();
    // @ts-expect-error -- there is no such field
    books.update(1, { titel: '' });
    // @ts-expect-error -- the id is a number
    books.remove('1');
  },

  'a collection takes an envelope, a slug, pages and PUT'() {
    const articles = createCollection({
      id: (article: Article) => article.slug,
      list: (tag: string, offset = 0) =>
        send<{ articles: Article[] }>(tag).pipe(
          map(({ articles }) => ({ rows: articles, next: offset + articles.length })),
        ),
      update: (slug, _, article) => send<void>(slug, typeOf(article).is<Article>()),
      inPlace: ['liked'],
    });
    articles.optimistic('a', (article) => ({ ...article, liked: true }));
    articles.update('a', { title: '' });
  },

  'a collection whose `create` answers with nothing does not promise the row'() {
    const books = createCollection({
      id: (book: Book) => book.id,
      list: () => send<Book[]>(),
      create: (title: string) => send<void>(title),
    });
    typeOf(books.create('Emma')).is<Observable<Outcome<Book | undefined>>>();
    createCollection({
      id: (book: Book) => book.id,
      list: () => send<Book[]>(),
      // @ts-expect-error -- an envelope is not a row
      create: () => send<{ data: Book }>(),
    });
  },

  'a collection offers only the operations that it was given'() {
    const books = createCollection({ id: (book: Book) => book.id, list: () => send<Book[]>() });
    books.list().more();
    // @ts-expect-error -- it has no `get`
    books.one(1);
    // @ts-expect-error -- it has no `create`
    books.create({});
    // @ts-expect-error -- it has no `update`
    books.update(1, {});
    // @ts-expect-error -- it has no `remove`
    books.remove(1);
    // @ts-expect-error -- the option is called `remove`
    createCollection({ id: (book: Book) => book.id, list: () => send<Book[]>(), delete: send });
  },
};
