import assert from 'node:assert/strict';
import { createPagedQuery } from '@state';
import { of } from 'rxjs';
import { inApp } from './app';
import { Row } from './entrant';
import { inPages, PAGES, sampleRows } from './samples';

const SAMPLES = 9;

/** What is timed: the pages after the first number, up to the second. */
export const PAGE_SPANS: Record<string, readonly [after: number, upTo: number]> = {
  'Page 2': [1, 2],
  [`Page ${PAGES}`]: [PAGES - 1, PAGES],
  [`Pages 2 to ${PAGES}`]: [1, PAGES],
};

/** A loaded page cannot be unloaded, so each sample builds its own list, off the clock. */
export function loadPages(span: string, size: number): () => number {
  const rows = sampleRows(size);
  const pages = inPages(rows);
  const [after, upTo] = PAGE_SPANS[span];

  const sample = (): number => {
    const list = inApp(() =>
      createPagedQuery({
        fetch: (_: void, page = 0) => of({ rows: pages[page], next: page + 1 }),
        id: (row: Row) => row.id,
        gcTime: Infinity,
      }),
    )();
    let seen: readonly Row[] = [];
    list.subscribe(({ data }) => (seen = data?.rows ?? []));
    for (let page = 1; page < after; page++) list.more();

    const start = performance.now();
    for (let page = after; page < upTo; page++) list.more();
    const micros = (performance.now() - start) * 1000;

    assert.equal(seen.length, (size / PAGES) * upTo);
    assert.ok(seen.every((row, index) => row === rows[index]));
    return micros;
  };
  return () => Array.from({ length: SAMPLES }, sample).sort((a, b) => a - b)[SAMPLES >> 1];
}
