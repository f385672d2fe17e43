import { Entrant } from './entrant';
import { ENTRANTS } from './entrants';
import * as heap from './heap';
import { loadLastPage } from './paging';
import { CLIENTS } from './requests/clients';
import { countRequests, SCENES } from './requests/scenes';
import { stopwatch } from './stopwatch';
import * as timings from './timings';

export interface Plan {
  readonly title: string;
  readonly unit: 'µs' | 'bytes' | 'requests';
  /** The columns of its table: sizes, or else names. */
  readonly columns: readonly (number | string)[];
  /** The rows of its table. */
  readonly entrants: readonly string[];
  /** How many fresh processes each entrant gets; their median counts. One unless set. */
  readonly processes?: number;
}

interface Job extends Plan {
  /** Sets an entrant up. Each call of the result measures one round. */
  prepare(entrant: string, column: string): () => number | Promise<number>;
}

type Work<T> = (entrant: Required<Entrant>, size: number) => T;

const SIZES = [1_000, 10_000, 100_000];
/** For the jobs in which a peer would take minutes over more. */
const SMALL = [1_000, 10_000];
const LARGE = [10_000, 100_000];

const able = (needs: keyof Entrant): string[] =>
  Object.keys(ENTRANTS).filter((name) => ENTRANTS[name][needs]);
const entrant = (name: string): Required<Entrant> => ENTRANTS[name] as Required<Entrant>;

function timed(title: string, entrants: string[], work: Work<timings.Trial>, sizes = SIZES): Job {
  const prepare: Job['prepare'] = (name, size) => stopwatch(work(entrant(name), +size));
  return { title, unit: 'µs', columns: sizes, entrants, prepare };
}

function weighed(title: string, entrants: string[], work: Work<number>): Job {
  const prepare: Job['prepare'] = (name, size) => () => work(entrant(name), +size);
  return { title, unit: 'bytes', columns: [10_000], entrants, prepare };
}

export const JOBS: Record<string, Job> = {
  requests: {
    title: 'Requests',
    unit: 'requests',
    columns: Object.keys(CLIENTS),
    entrants: Object.keys(SCENES),
    prepare: (scene, library) => () => countRequests(scene, library),
  },
  update: {
    ...timed('Update with one selector watched', able('counter'), timings.update, [1]),
    // At a few nanoseconds, what V8 happens to inline in one process moves the result.
    processes: 3,
  },
  'patch-row': timed(
    'Patch one row, each row watched',
    able('rows'),
    timings.patchWatchedRow,
    SMALL,
  ),
  'patch-list': timed('Patch one row, the list watched', able('list'), timings.patchWatchedList),
  'patch-lists': timed(
    'Patch one row that is in 100 watched lists',
    able('lists'),
    timings.patchInManyLists,
    LARGE,
  ),
  'patch-endless': timed(
    'Patch one row of an endless list of 100 pages',
    able('endless'),
    timings.patchEndlessList,
    LARGE,
  ),
  'next-page': {
    title: 'Load the hundredth page of an endless list',
    unit: 'µs',
    columns: LARGE,
    entrants: able('allButLastPage'),
    prepare: (name, size) => loadLastPage(entrant(name), +size),
  },
  watch: timed('Watch and leave a cached query, by entries', able('cache'), timings.watchAndLeave),
  load: timed('Empty a watched list and load it', able('list'), timings.load),
  refetch: timed('Refetch in which one row changed', able('refetch'), timings.refetch),
  'optimistic-succeed': timed(
    '100 stacked optimistic changes, all confirmed',
    able('optimistic'),
    timings.optimistic(() => false),
    SMALL,
  ),
  'optimistic-fail': timed(
    '100 stacked optimistic changes, every tenth failing',
    // Going back to a snapshot undoes the later changes too, so it gives another result.
    able('optimistic').filter((name) => name !== 'TanStack Query'),
    timings.optimistic((change) => change % 10 === 9),
    SMALL,
  ),
  'heap-list': weighed(
    'Heap per row, the list watched',
    able('list'),
    heap.bytesEach(heap.fillList),
  ),
  'heap-row': weighed(
    'Heap per row, each row watched',
    able('rows'),
    heap.bytesEach(heap.fillWatchedRows),
  ),
  'heap-cache': weighed('Heap per cache entry', able('cache'), heap.bytesEach(heap.fillCache)),
  cycles: {
    title: 'Heap growth over a million subscribe-and-leave cycles',
    unit: 'bytes',
    columns: [1_000_000],
    entrants: Object.keys(heap.STREAMS),
    prepare: (stream, cycles) => () => heap.growth(stream, +cycles),
  },
};
