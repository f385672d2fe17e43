import { HttpClient } from '@angular/common/http';
import { computed, inject } from '@angular/core';
import {
  patchState,
  signalStore,
  withComputed,
  withMethods,
  withProps,
  withState,
} from '@ngrx/signals';
import {
  injectMutation,
  injectQuery,
  provideTanStackQuery,
  QueryClient,
} from '@tanstack/angular-query-experimental';
import { lastValueFrom } from 'rxjs';
import { LIST_URL, matching, Row, ROW_STORE, StoreProviders, urlOf } from './row-store';

const queryKey = ['rows'];

const PeerStore = signalStore(
  withState({ text: '' }),
  withProps((_, http = inject(HttpClient), client = inject(QueryClient)) => ({
    _rows: injectQuery(() => ({
      queryKey,
      queryFn: () => lastValueFrom(http.get<Row[]>(LIST_URL)),
    })),
    // As its guide has it, but with no invalidation: both tables then make the same requests.
    _edit: injectMutation(() => ({
      mutationFn: ({ id, billable }: Pick<Row, 'id' | 'billable'>) =>
        lastValueFrom(http.patch<void>(urlOf(id), { billable })),
      onMutate: async ({ id, billable }) => {
        await client.cancelQueries({ queryKey });
        const previous = client.getQueryData<Row[]>(queryKey);
        client.setQueryData<Row[]>(queryKey, (rows) =>
          rows?.map((row) => (row.id === id ? { ...row, billable } : row)),
        );
        return { previous };
      },
      onError: (_error, _changes, saved) => client.setQueryData(queryKey, saved?.previous),
    })),
  })),
  withComputed(({ _rows, text }) => ({
    visible: computed(() => matching(_rows.data() ?? [], text())),
  })),
  withMethods((store) => ({
    search: (text: string) => patchState(store, { text }),
    toggle: ({ id, billable }: Row) => store._edit.mutate({ id, billable: !billable }),
  })),
);

export const providers: StoreProviders = [
  provideTanStackQuery(new QueryClient()),
  { provide: ROW_STORE, useClass: PeerStore },
];
