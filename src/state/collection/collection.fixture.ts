import { CollectionOptions, createCollection, Page, PagedState } from '@state';
import { record } from '@state/testing';
import { Observable } from 'rxjs';
import { inApp, manual } from '../kit.fixture';

export interface Book {
  id: string;
  title: string;
  read?: boolean;
}

export const EMMA: Book = { id: '1', title: 'Emma' };
export const DUNE: Book = { id: '2', title: 'Dune' };

export const titles = ({ data }: PagedState<Book>) =>
  data?.rows.map(({ title, read }) => title + (read ? '✓' : '')).join(' ');

type Options = Partial<CollectionOptions<Book, string, string, number, { title: string }>>;

/** A collection on a server that the spec answers by hand. Requests are named like "PATCH 1". */
export function manualBooks(options?: Options) {
  const server = manual<unknown, string>();
  const bodies: unknown[] = [];
  const send = <R>(name: string, body?: unknown) => {
    if (body) bodies.push(body);
    return server.send(name) as Observable<R>;
  };
  let drafts = 0;
  const books = inApp(() =>
    createCollection({
      id: (book: Book) => book.id,
      list: (shelf: string, at?: number) =>
        send<Book[] | Page<Book, number>>(`LIST ${shelf}${at ?? ''}`),
      get: (id) => send<Book>(`GET ${id}`),
      create: (fields: { title: string }) => send<Book>('POST', fields),
      preview: (fields) => ({ ...fields, id: `draft-${++drafts}` }),
      update: (id, changes) => send<Book | null>(`PATCH ${id}`, changes),
      remove: (id) => send(`DELETE ${id}`),
      ...options,
    }),
  );

  const request = (name: string) => {
    const found = server.requests.find(({ arg, open }) => open && arg === name);
    if (!found) throw new Error(`No request ${name} among: ${server.open().join(', ')}`);
    return found;
  };
  const answer = (name: string, body: unknown = null) => request(name).answer(body);
  const fail = (name: string, error: unknown = 'refused') => request(name).fail(error);
  /** Watches a list, and loads it with these rows. */
  const watch = (shelf: string, rows: Book[] | Page<Book, number>) => {
    const seen = record(books.list(shelf).select(titles));
    answer(`LIST ${shelf}`, rows);
    return seen;
  };
  const rowsOf = (shelf: string) => books.list(shelf).value.data?.rows ?? [];
  return { books, send, bodies, open: server.open, answer, fail, watch, rowsOf };
}
