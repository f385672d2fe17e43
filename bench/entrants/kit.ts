import {
  createCollection,
  createPagedQuery,
  createEntityStore,
  createQuery,
  createStore,
  EntityStore,
} from '@state';
import { filter, firstValueFrom, NEVER, of } from 'rxjs';
import { inApp } from '../app';
import { Entrant, Params, Row, withMinutes } from '../entrant';

function table(rows: Row[]): EntityStore<Row> {
  const store = inApp(() => createEntityStore({ id: (row: Row) => row.id }));
  store.setAll(rows);
  return store;
}

export const kit: Entrant = {
  counter(see) {
    const store = inApp(() => createStore({ count: 0, label: 'clicks' }));
    store.select((state) => state.count).subscribe(see);
    return () => store.update((state) => ({ ...state, count: state.count + 1 }));
  },
  rows(rows, see) {
    const store = table(rows);
    for (const { id } of rows) store.one(id).subscribe(see);
    return (id, minutes) => store.patch(id, { minutes });
  },
  list(see) {
    const store = table([]);
    store.all$.subscribe(see);
    return {
      load: (rows) => store.setAll(rows),
      patch: (id, minutes) => store.patch(id, { minutes }),
    };
  },
  endless(pages, see) {
    const rows = inApp(() =>
      createCollection({
        id: (row: Row) => row.id,
        list: (_: void, page = 0) => of({ rows: pages[page], next: page + 1 }),
      }),
    );
    rows.list().subscribe(({ data }) => see(data?.rows ?? []));
    for (let page = 1; page < pages.length; page++) rows.list().more();
    return (id, minutes) => rows.apply(id, (row) => ({ ...row, minutes }));
  },
  async allButLastPage(pages, see) {
    const list = inApp(() =>
      createPagedQuery({
        fetch: async (_: void, page = 0) => ({ rows: pages[page], next: page + 1 }),
        id: (row: Row) => row.id,
      }),
    )();
    list.subscribe(({ data }) => see(data?.rows ?? []));
    const loaded$ = list.pipe(filter(({ fetching }) => !fetching));
    const loadNext = (): Promise<unknown> => {
      list.more();
      return firstValueFrom(loaded$);
    };
    await firstValueFrom(loaded$);
    for (let page = 2; page < pages.length; page++) await loadNext();
    return loadNext;
  },
  lists(lists, see) {
    const rows = inApp(() =>
      createCollection({ id: (row: Row) => row.id, list: (index: number) => of(lists[index]) }),
    );
    lists.forEach((_, index) => rows.list(index).subscribe(({ data }) => see(data?.rows ?? [])));
    return (id, minutes) => rows.apply(id, (row) => ({ ...row, minutes }));
  },
  cache() {
    const query = inApp(() =>
      createQuery<Row, Params>({ fetch: () => NEVER, staleTime: Infinity }),
    );
    return {
      put: (params, row) => query(params).set(row),
      watch(params, see) {
        const subscription = query(params).subscribe((state) => see(state.data));
        return () => subscription.unsubscribe();
      },
    };
  },
  refetch(rows, see) {
    const store = table(rows);
    store.all$.subscribe(see);
    return (answer) => store.setAll(answer);
  },
  optimistic(rows, see) {
    const store = table(rows);
    store.all$.subscribe(see);
    return (id, minutes) => store.optimistic(id, (row) => row && { ...row, minutes });
  },
};

/** The list as one array in a query, instead of in an entity store. */
export const kitQuery: Entrant = {
  refetch(rows, see) {
    const query = inApp(() => createQuery({ fetch: () => of(rows) }));
    query().subscribe(({ data = [] }) => see(data));
    return (answer) => {
      rows = answer;
      query.invalidate();
    };
  },
  optimistic(rows, see) {
    const entry = inApp(() => createQuery({ fetch: () => of(rows) }))();
    entry.subscribe(({ data = [] }) => see(data));
    return (id, minutes) => entry.optimistic((all) => withMinutes(all, id, minutes));
  },
};
