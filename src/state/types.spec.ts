import {
  createCommand,
  createDraft,
  createEntityStore,
  createQuery,
  createStore,
  combineRequired,
  derive,
  Outcome,
  persist,
  QueryState,
  StateStream,
  StateRegistry,
  Store,
} from '@state';
import { Observable, of } from 'rxjs';
import { typeOf } from './types.fixture';

interface Book {
  id: number;
  title: string;
}
declare const book$: Observable<Book>;

// The compiler is the test: this file does not build if one of these is wrong. They are never run.
export const typeChecks = {
  'persist infers the picked fields, and returns the whole store'() {
    const store = createStore({ theme: 'dark', zoom: 1 });
    const at = { key: 'k', version: 1 };
    const same = persist(store, { ...at, pick: ['theme'], parse: () => ({ theme: '' }) });
    typeOf(same).is<Store<{ theme: string; zoom: number }>>();
    // @ts-expect-error -- there is no such field
    persist(store, { ...at, pick: ['them'] });
    // @ts-expect-error -- a picked field is missing
    persist(store, { ...at, pick: ['theme', 'zoom'], migrate: () => ({ theme: '' }) });
    // @ts-expect-error -- without `pick`, every field is needed
    persist(store, { ...at, parse: () => ({ theme: '' }) });
  },

  'resetAll can be passed as a callback'(registry: StateRegistry) {
    book$.subscribe(registry.resetAll.bind(registry));
    book$.subscribe(registry.resetAll);
  },

  'a store infers its state, and takes only patches that fit'() {
    const store = createStore({ search: '', page: 1 });
    typeOf(store.select(({ page }) => page)).is<StateStream<number>>();
    store.connect(book$, (state, book) => (typeOf(book).is<Book>(), state));
    // @ts-expect-error -- there is no such field
    store.patch({ serach: '' });
    // @ts-expect-error -- an array cannot be patched
    createStore([1]).patch([2]);
    // @ts-expect-error -- a read-only view cannot be written
    store.asReadonly().set(store.value);
  },

  'derive infers each input, and takes only state'() {
    const [count, name] = [createStore(1), createStore('a')];
    typeOf(derive([count, name], (n, text) => ({ n, text })).value).is<{
      n: number;
      text: string;
    }>();
    typeOf(derive([count, name], (n: number) => n).value).is<number>();
    // @ts-expect-error -- a plain Observable has no value
    derive([of(1)], (n) => n);
  },

  'a query infers its data and params'() {
    const book = createQuery({ fetch: (id: number) => (id ? book$ : book$) });
    typeOf(book(1).load()).is<Observable<Book>>();
    typeOf(book.follow(of(1, null)).value).is<QueryState<Book>>();
    typeOf(createQuery({ fetch: () => book$ })().value.data).is<Book | undefined>();
    // @ts-expect-error -- the params are required
    book();
    // @ts-expect-error -- the params are a number
    book.follow(of('1'));
  },

  'a query state narrows on status'({ status, data }: QueryState<Book>) {
    if (status === 'success') typeOf(data).is<Book>();
    if (status === 'loading') typeOf(data).is<undefined>();
    if (status === 'error') typeOf(data).is<Book | undefined>();
  },

  'a command infers its argument and result from run'() {
    const save = createCommand({
      run: (title: string) => (title ? book$ : book$),
      key: (title) => typeOf(title).is<string>(),
      onSuccess: (book) => typeOf(book).is<Book>(),
    });
    typeOf(save('Emma')).is<Observable<Outcome<Book>>>();
    createCommand({ run: () => book$ })();
    // @ts-expect-error -- the argument is a string
    save(1);
  },

  'an outcome narrows on status'(outcome: Outcome<Book>) {
    if (outcome.status === 'success') typeOf(outcome.value).is<Book>();
    // @ts-expect-error -- only a success has a value
    typeOf(outcome.value);
  },

  'entities, drafts and operators infer too'(book: Book) {
    const books = createEntityStore({ id: ({ id }: Book) => id });
    typeOf(books.ids$.value).is<readonly number[]>();
    typeOf(books.one(1).value).is<Book | undefined>();
    // @ts-expect-error -- the id is a number
    books.remove('1');
    typeOf(createDraft(book).value).is<Book>();
    typeOf(combineRequired({ book: book$, n: of(1) }, { within: 1 })).is<
      Observable<{ book: Book; n: number }>
    >();
  },
};
