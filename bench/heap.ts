import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { createEntityStore, createQuery, createStore, derive } from '@state';
import { Observable, of } from 'rxjs';
import { inApp } from './app';
import { Entrant, Params, Row } from './entrant';
import { sampleParams, sampleRows } from './samples';

/** Fills a store or cache, and returns a check that its content is there, which keeps it alive. */
type Fill = (entrant: Required<Entrant>, rows: Row[]) => () => void;

function heapUsed(): number {
  // One pass leaves behind what only weak references held.
  for (let pass = 0; pass < 3; pass++) gc?.();
  return process.memoryUsage().heapUsed;
}

/** The bytes that a library holds for each row, beyond the row itself. */
export function bytesEach(fill: Fill): (entrant: Required<Entrant>, size: number) => number {
  return (entrant, size) => {
    const rows = sampleRows(size);
    // A first fill, so that compiled code is not counted.
    const checkFirst = fill(entrant, sampleRows(1000));
    const before = heapUsed();
    const check = fill(entrant, rows);
    const bytes = heapUsed() - before;
    checkFirst();
    check();
    return bytes / rows.length;
  };
}

export const fillList: Fill = (entrant, rows) => {
  let seen: readonly Row[] = [];
  const list = entrant.list((all) => (seen = all));
  // A copy, so that a library that keeps the array is charged for it.
  list.load([...rows]);
  return () => {
    list.patch(rows[0].id, 1);
    assert.deepEqual([seen.length, seen[0].minutes], [rows.length, 1]);
  };
};

export const fillWatchedRows: Fill = (entrant, rows) => {
  let count = 0;
  const patch = entrant.rows(rows, () => count++);
  return () => {
    patch(rows[0].id, 1);
    assert.equal(count, rows.length + 1);
  };
};

export const fillCache: Fill = (entrant, rows) => {
  const cache = entrant.cache();
  rows.forEach((row, page) => cache.put(sampleParams(page), row));
  return () => {
    let seen: Row | undefined;
    cache.watch(sampleParams(0), (row) => (seen = row))();
    assert.equal(seen, rows[0]);
  };
};

/** Each makes some state, and returns the stream to watch in the nth cycle. */
export const STREAMS: Record<string, () => (cycle: number) => Observable<unknown>> = {
  'A new `select`': () => {
    const store = createStore({ count: 0 });
    return () => store.select((state) => state.count);
  },
  'A new `derive`': () => {
    const [net, tax] = [createStore(100), createStore(20)];
    return () => derive([net, tax], (a, b) => a + b);
  },
  '`one(id)`, a new id each time': () => {
    const store = createEntityStore({ id: (row: Row) => row.id });
    store.setAll(sampleRows(1000));
    return (cycle) => store.one(`row-${cycle}`);
  },
  'A cached query': () => {
    const query = createQuery({ fetch: (params: Params) => of(params.page) });
    return (cycle) => query(sampleParams(cycle % 10));
  },
  'A query, new params each time, `gcTime` 0': () =>
    createQuery({ fetch: (page: number) => of(page), gcTime: 0 }),
  'A new `follow`': () => {
    const page = createStore(1);
    const query = createQuery({ fetch: (page: number) => of(page) });
    return () => query.follow(page);
  },
};

/** By how many bytes the heap grows over this many subscribe-and-leave cycles. */
export async function growth(stream: string, cycles: number): Promise<number> {
  const streamAt = inApp(STREAMS[stream]);
  let seen = 0;
  const heapAfter = async (count: number): Promise<number> => {
    const end = seen + count;
    for (let cycle = seen; cycle < end; cycle++) {
      streamAt(cycle)
        .subscribe(() => (seen = cycle + 1))
        .unsubscribe();
      assert.equal(seen, cycle + 1);
      // Timers and finalizers run only between tasks.
      if (cycle % 1000 === 0) await setTimeout(1);
    }
    for (let pass = 0; pass < 3; pass++) await setTimeout(1).then(heapUsed);
    return heapUsed();
  };
  const before = await heapAfter(20_000);
  const bytes = (await heapAfter(cycles)) - before;
  // Used once more, or the state would be collected along with anything it had leaked.
  await heapAfter(1);
  assert.ok(bytes < cycles, `The heap grew by ${bytes} bytes: something is kept for each cycle.`);
  return bytes;
}
