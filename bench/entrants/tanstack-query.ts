import {
  environmentManager,
  InfiniteData,
  InfiniteQueryObserver,
  QueryClient,
  QueryKey,
  QueryObserver,
} from '@tanstack/query-core';
import { Entrant, Row, See, withMinutes } from '../entrant';

// On a server it never collects unwatched entries. In a browser it does, as the kit does.
environmentManager.setIsServer(() => false);

const LIST = ['rows'];

// Fresh for ever, which also spares each observer a timer.
const createClient = (): QueryClient =>
  new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } });

const queryFn = (): Promise<never> => Promise.reject(new Error('The data should be in the cache.'));

function watch<T>(client: QueryClient, queryKey: QueryKey, see: See<T>): () => void {
  const observer = new QueryObserver<T>(client, { queryKey, queryFn });
  see(observer.getCurrentResult().data as T);
  return observer.subscribe(({ data }) => see(data as T));
}

/** A table needs one list of rows. `concat` is many times faster at that than `flat`. */
const joined = (pages: Row[][] = []): Row[] => ([] as Row[]).concat(...pages);

function watchedList(rows: Row[], see: See<readonly Row[]>): QueryClient {
  const client = createClient();
  client.setQueryData(LIST, rows);
  watch(client, LIST, see);
  return client;
}

export const tanstackQuery: Entrant = {
  rows(rows, see) {
    const client = createClient();
    for (const row of rows) {
      client.setQueryData(['row', row.id], row);
      watch(client, ['row', row.id], see);
    }
    return (id, minutes) =>
      client.setQueryData<Row>(['row', id], (row) => row && { ...row, minutes });
  },
  list(see) {
    const client = watchedList([], see);
    return {
      load: (rows) => client.setQueryData(LIST, rows),
      patch: (id, minutes) =>
        client.setQueryData<Row[]>(LIST, (all = []) => withMinutes(all, id, minutes)),
    };
  },
  endless(pages, see) {
    const client = createClient();
    client.setQueryData(LIST, { pages, pageParams: pages.map((_, page) => page) });
    watch<InfiniteData<Row[]>>(client, LIST, (data) => see(joined(data.pages)));
    return (id, minutes) =>
      client.setQueryData<InfiniteData<Row[]>>(
        LIST,
        (data) =>
          data && { ...data, pages: data.pages.map((page) => withMinutes(page, id, minutes)) },
      );
  },
  async allButLastPage(pages, see) {
    const client = createClient();
    const loaded = pages.slice(0, -1);
    client.setQueryData(LIST, { pages: loaded, pageParams: loaded.map((_, page) => page) });
    const observer = new InfiniteQueryObserver(client, {
      queryKey: LIST,
      queryFn: async ({ pageParam }) => pages[pageParam],
      initialPageParam: 0,
      getNextPageParam: (_: Row[], all) => all.length,
    });
    // As a `computed` would, it joins the pages only when they have changed.
    let shown = observer.getCurrentResult().data;
    see(joined(shown?.pages));
    observer.subscribe(({ data }) => {
      if (data !== shown) see(joined(data?.pages));
      shown = data;
    });
    return () => observer.fetchNextPage();
  },
  lists(lists, see) {
    const client = createClient();
    lists.forEach((rows, index) => {
      client.setQueryData([...LIST, index], rows);
      watch(client, [...LIST, index], see);
    });
    return (id, minutes) =>
      client.setQueriesData<Row[]>({ queryKey: LIST }, (all = []) => withMinutes(all, id, minutes));
  },
  cache() {
    const client = createClient();
    return {
      put: (params, row) => client.setQueryData(['page', params], row),
      watch: (params, see) => watch(client, ['page', params], see),
    };
  },
  refetch(rows, see) {
    const client = watchedList(rows, see);
    // This shares unchanged rows as a refetch does, without the cost of its promises.
    return (answer) => client.setQueryData(LIST, answer);
  },
  optimistic(rows, see) {
    const client = watchedList(rows, see);
    // What its guide does in `onMutate` and `onError`, without the cost of a mutation.
    return (id, minutes) => {
      const previous = client.getQueryData<Row[]>(LIST) ?? [];
      client.setQueryData(LIST, withMinutes(previous, id, minutes));
      return { commit: () => undefined, rollback: () => client.setQueryData(LIST, previous) };
    };
  },
};
