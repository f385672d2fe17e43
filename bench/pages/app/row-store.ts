import { ApplicationConfig, InjectionToken, Signal } from '@angular/core';

export interface Row {
  readonly id: string;
  readonly note: string;
  readonly minutes: number;
  readonly billable: boolean;
}

/** What the table needs: the server's rows, a search of its own, and an optimistic edit. */
export interface RowStore {
  readonly visible: Signal<readonly Row[]>;
  search(text: string): void;
  toggle(row: Row): void;
}

export type StoreProviders = ApplicationConfig['providers'];

export const ROW_STORE = new InjectionToken<RowStore>('Row store');

/** The page's own query string says how many rows there are. */
export const LIST_URL = `/api/rows${location.search}`;
export const urlOf = (id: string): string => `/api/rows/${id}`;

export const matching = (rows: readonly Row[], text: string): readonly Row[] =>
  text ? rows.filter((row) => row.note.includes(text)) : rows;
