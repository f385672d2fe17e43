import { createCommand, createPagedQuery, createQuery, QueryEntries, StateStream } from '@state';
import * as fc from 'fast-check';
import { Subscription } from 'rxjs';
import { inPage, resetAll, tick, useKit } from '../kit.fixture';
import { assertSame, holdsFor, pick, stepsOf } from './model.fixture';
import { Network, pageOf } from './network.fixture';

// prettier-ignore
const STEPS = [
  'watch', 'watch', 'leave', 'add', 'add', 'remove', 'push', 'more', 'more', 'reach', 'reach',
  'answer', 'answer', 'answer', 'answer', 'fail', 'invalidate', 'forget', 'wait', 'reset',
] as const;
type Steps = [(typeof STEPS)[number], number, number][];
type Paging = 'none' | 'by offset' | 'by row';

/** List 1 has every item, and list 2 the even ones. */
const LISTS = [1, 2];
const adding = (item: number) => (items: readonly number[], list: number) =>
  item % list || items.includes(item) ? items : [...items, item];
const removing = (item: number) => (items: readonly number[]) => items.filter((n) => n !== item);

describe('changes across entries and pages, against a model server', () => {
  const reported = useKit();

  it('never lose, double or revive a row, and end equal to the server', async () => {
    const warn = spyOn(console, 'warn');
    const paging = fc.constantFrom<Paging>('none', 'by offset', 'by row');
    await holdsFor(fc.tuple(paging, stepsOf(STEPS, 60)), ([how, steps]) => {
      play(how, steps);
      assertSame([reported, warn.calls.count()], [[], 0], 'errors and warnings');
    });
  });
});

interface Lists {
  entries: QueryEntries<readonly number[], number> & {
    where(matches: (list: number) => boolean): QueryEntries<readonly number[], number>;
  };
  stream(list: number): StateStream<{ status: string; fetching: boolean }>;
  read(list: number): { rows: readonly number[]; hasMore: boolean } | undefined;
  more(list: number): void;
}

function createLists(paging: Paging, network: Network, itemsOf: (list: number) => number[]): Lists {
  const settings = { staleTime: Infinity, gcTime: 3000 };
  if (paging === 'none') {
    const query = createQuery({
      ...settings,
      fetch: (list: number) => network.send<readonly number[]>(() => itemsOf(list)),
    });
    const read = (list: number) => {
      const rows = query(list).value.data;
      return rows && { rows, hasMore: false };
    };
    return { entries: query, stream: query, read, more: () => undefined };
  }
  const positionOf = paging === 'by row' ? (item: number) => item : undefined;
  const paged = createPagedQuery({
    ...settings,
    id: (item: number) => item,
    fetch: (list: number, cursor?: number) =>
      network.send(() => pageOf(itemsOf(list), cursor, positionOf)),
  });
  const read = (list: number) => paged(list).value.data;
  return { entries: paged, stream: paged, read, more: (list) => paged(list).more() };
}

function play(paging: Paging, steps: Steps) {
  const network = new Network();
  let stored = new Set([1, 2, 3, 4, 5, 6]);
  let nextItem = 6;
  /** What the user must see of each item. `unsure` follows a failure, which may hide a success. */
  let fates = new Map<number, 'there' | 'gone' | 'unsure'>([...stored].map((n) => [n, 'there']));
  const pending = new Set<number>();
  const itemsOf = (list: number) => [...stored].filter((n) => n % list === 0).sort((a, b) => a - b);

  const [{ lists, write }, destroy] = inPage(() => {
    const lists = createLists(paging, network, itemsOf);
    const write = createCommand({
      key: ({ item }) => item,
      run: ({ item, add }: { item: number; add: boolean }) =>
        network.send(() => void stored[add ? 'add' : 'delete'](item)),
      optimistic: ({ item, add }) => lists.entries.optimistic(add ? adding(item) : removing(item)),
      invalidates: () => [lists.entries],
    });
    return { lists, write };
  });
  let watchers: { list: number; subscription: Subscription }[] = [];

  const check = () => {
    for (const list of LISTS) {
      const shown = lists.read(list);
      if (!shown) continue;
      const { rows, hasMore } = shown;
      const withFate = (fate: string) => [...fates.keys()].filter((n) => fates.get(n) === fate);
      // An offset skips a row when the list shifts between two pages, until the reload.
      const complete = !hasMore && paging !== 'by offset';
      const lost = withFate('there').filter((n) => complete && n % list === 0 && !rows.includes(n));
      const revived = withFate('gone').filter((n) => rows.includes(n));
      const doubled = rows.length - new Set(rows).size;
      assertSame({ lost, revived, doubled }, { lost: [], revived: [], doubled: 0 }, `list ${list}`);
    }
  };
  const call = (item: number, add: boolean) => {
    const mine = fates;
    mine.set(item, add ? 'there' : 'gone');
    pending.add(item);
    write({ item, add }).subscribe(({ status }) => {
      pending.delete(item);
      if (status !== 'success') mine.set(item, 'unsure');
    });
  };
  const anySettled = (n: number) =>
    pick(
      [...fates.keys()].filter((item) => fates.get(item) === 'there' && !pending.has(item)),
      n,
    );
  const some = (n: number) =>
    n % 3 ? lists.entries.where((list) => list === n % 3) : lists.entries;

  const act: Record<(typeof STEPS)[number], (n: number, m: number) => unknown> = {
    watch: (n) => {
      const list = LISTS[n % 2];
      watchers.push({ list, subscription: lists.stream(list).subscribe() });
    },
    leave: (n) => {
      pick(watchers, n)?.subscription.unsubscribe();
      watchers = watchers.filter(({ subscription }) => !subscription.closed);
    },
    add: () => call(++nextItem, true),
    remove: (n) => {
      const item = anySettled(n);
      if (item) call(item, false);
    },
    // Someone else writes. Nothing reloads for that, unless offsets have shifted.
    push: (n, m) => {
      const add = m % 2 === 0;
      const item = add ? ++nextItem : anySettled(n);
      if (!item) return;
      stored[add ? 'add' : 'delete'](item);
      fates.set(item, add ? 'there' : 'gone');
      lists.entries.update(add ? adding(item) : removing(item));
      if (paging === 'by offset') lists.entries.invalidate();
    },
    more: (n) => lists.more(LISTS[n % 2]),
    reach: (n) => network.reach(pick(network.requests, n)),
    answer: (n) => network.answer(pick(network.requests, n)),
    fail: (n) => pick(network.requests, n)?.subscriber.error({ status: 400 }),
    invalidate: (n) => some(n).invalidate(),
    forget: (n) => some(n).remove(),
    wait: (n) => tick(n * 500),
    reset: (n) => {
      if (n % 3) return;
      fates = new Map([...fates.keys()].map((item) => [item, 'gone']));
      stored = new Set();
      resetAll();
    },
  };

  try {
    for (const [name, n, m] of steps) {
      act[name](n, m);
      check();
    }
    network.drain(check);
    tick(1000);
    for (const list of LISTS) {
      lists.stream(list).subscribe();
      do {
        network.drain(check);
        lists.more(list);
      } while (network.requests.length);
      const { status, fetching } = lists.stream(list).value;
      const rows = [...(lists.read(list)?.rows ?? [])].sort((a, b) => a - b);
      assertSame([status, fetching, rows], ['success', false, itemsOf(list)], `${list} at rest`);
    }
  } finally {
    destroy();
    resetAll();
  }
  assertSame(network.requests.length, 0, 'open requests');
}
