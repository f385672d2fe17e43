import type { Params, Row } from './entrant.ts';

/** Rows as a server's answer gives them: new objects each time. */
export function sampleRows(size: number): Row[] {
  const rows = Array.from({ length: size }, (_, index) => ({
    id: `row-${index}`,
    note: `Entry ${index}`,
    minutes: 0,
    billable: index % 2 === 0,
  }));
  return JSON.parse(JSON.stringify(rows));
}

export const sampleParams = (page: number): Params => ({
  project: 'harbour',
  page,
  filter: { billable: true },
});

/** The row that the nth step touches. The stride is a prime, so the steps scatter over all rows. */
export const indexAt = (step: number, size: number): number => (step * 7919) % size;

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

export const PAGES = 100;

export function inPages(rows: Row[]): Row[][] {
  const length = rows.length / PAGES;
  return Array.from({ length: PAGES }, (_, page) => rows.slice(page * length, (page + 1) * length));
}
