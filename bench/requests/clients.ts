import { createCollection } from '@state';
import {
  InfiniteData,
  InfiniteQueryObserver,
  MutationObserver,
  QueryClient,
} from '@tanstack/query-core';
import { inApp } from '../app';
import { Row } from '../entrant';
import { CreateClient } from './client';
import { RowPage } from './fake-server';

const kit: CreateClient = (server) => {
  const rows = inApp(() =>
    createCollection({
      id: (row: Row) => row.id,
      list: (_: void, offset = 0) => server.list(offset),
      update: (id, changes) => server.update(id, changes),
      inPlace: ['billable'],
    }),
  );
  rows.list().subscribe();
  return {
    rows: () => rows.list().value.data?.rows ?? [],
    watch: () => rows.list().subscribe(),
    more: () => rows.list().more(),
    edit: (id, changes) => rows.update(id, changes),
    invalidate: () => rows.invalidate(),
  };
};

/**
 * As its guide to optimistic updates has it, every edit ends with an invalidation. `tuned` leaves
 * that out if the edit cannot move a row, or if a later edit is under way.
 */
function tanstackQuery({ tuned }: { tuned: boolean }): CreateClient {
  return (server) => {
    const client = new QueryClient();
    const queryKey = ['rows'];
    const watch = (): InfiniteQueryObserver<
      RowPage,
      Error,
      InfiniteData<RowPage>,
      string[],
      number
    > => {
      const observer = new InfiniteQueryObserver(client, {
        queryKey,
        // Only a function that takes the signal has its further pages cancelled.
        queryFn: ({ pageParam, signal }) => server.list(pageParam, signal),
        initialPageParam: 0,
        getNextPageParam: (page: RowPage) => page.next,
      });
      observer.subscribe(() => undefined);
      return observer;
    };
    const list = watch();
    const invalidate = (): void => void client.invalidateQueries({ queryKey });

    const show = (id: string, changes: Partial<Row>): unknown =>
      client.setQueryData<InfiniteData<RowPage>>(queryKey, (data) => {
        const edited = (row: Row): Row => (row.id === id ? { ...row, ...changes } : row);
        const pages = data?.pages.map((page) => ({ ...page, rows: page.rows.map(edited) }));
        return data && pages && { ...data, pages };
      });
    const edit = (id: string, changes: Partial<Row>): void =>
      void new MutationObserver(client, {
        mutationFn: () => server.update(id, changes),
        onMutate: () => client.cancelQueries({ queryKey }).then(() => show(id, changes)),
        onSettled: () => {
          if (!tuned || ('note' in changes && client.isMutating() === 1)) invalidate();
        },
      }).mutate();

    return {
      rows: () => list.getCurrentResult().data?.pages.flatMap((page) => page.rows) ?? [],
      watch,
      more: () => list.fetchNextPage(),
      edit,
      invalidate,
    };
  };
}

export const CLIENTS: Record<string, CreateClient> = {
  Kit: kit,
  'TanStack Query': tanstackQuery({ tuned: false }),
  'TanStack Query, tuned': tanstackQuery({ tuned: true }),
};
