import type { Change } from '@state';

export interface Row {
  readonly id: string;
  readonly note: string;
  readonly minutes: number;
  readonly billable: boolean;
}

export interface Params {
  readonly project: string;
  readonly page: number;
  readonly filter: { readonly billable: boolean };
}

/** A watcher. It must have been called by the time a write returns. */
export type See<T> = (value: T) => void;
export type PatchRow = (id: string, minutes: number) => void;

/** What a library can do. It leaves out what it is not made for. */
export interface Entrant {
  /** Holds `{ count, label }` with `count` watched. Returns the action that adds one. */
  counter?(see: See<number>): () => void;
  /** Holds the rows, with one watcher for each. */
  rows?(rows: Row[], see: See<Row | undefined>): PatchRow;
  /** Holds a list, with one watcher for all of it. */
  list?(see: See<readonly Row[]>): { load(rows: Row[]): void; patch: PatchRow };
  /** Holds a watched endless list, with all its pages loaded. */
  endless?(pages: Row[][], see: See<readonly Row[]>): PatchRow;
  /** Holds a watched endless list that lacks its last page. Gives the function that loads that. */
  allButLastPage?(pages: Row[][], see: See<readonly Row[]>): Promise<() => Promise<unknown>>;
  /** Holds these lists in a cache, each of them watched. */
  lists?(lists: Row[][], see: See<readonly Row[]>): PatchRow;
  /** A cache of requests. `watch` returns the function that leaves. */
  cache?(): {
    put(params: Params, row: Row): void;
    watch(params: Params, see: See<Row | undefined>): () => void;
  };
  /** Holds a watched list. Takes in a newer answer, keeping the identity of unchanged rows. */
  refetch?(rows: Row[], see: See<readonly Row[]>): (answer: Row[]) => void;
  /** Holds a watched list. Shows a change that is yet to be confirmed. */
  optimistic?(rows: Row[], see: See<readonly Row[]>): (id: string, minutes: number) => Change;
}

export const byId = (rows: Row[]): Record<string, Row> =>
  Object.fromEntries(rows.map((row) => [row.id, row]));

export const withMinutes = (rows: Row[], id: string, minutes: number): Row[] =>
  rows.map((row) => (row.id === id ? { ...row, minutes } : row));
