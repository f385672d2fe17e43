import assert from 'node:assert/strict';
import { Entrant, Row } from './entrant';
import { indexAt, inPages, sampleParams, sampleRows } from './samples';

const LISTS = 100;

/** Work to repeat. `check` throws unless the watchers saw what all the steps so far should show. */
export interface Trial {
  step(): void;
  check(): void;
}

/** A watcher that does as little as it can, so that the time is the library's. */
class Seen<T> {
  count = 0;
  last?: T;
  readonly see = (value: T): void => {
    this.count++;
    this.last = value;
  };
}

export function update(entrant: Required<Entrant>): Trial {
  const seen = new Seen<number>();
  const increment = entrant.counter(seen.see);
  let steps = 0;
  return {
    step() {
      steps++;
      increment();
    },
    check: () => assert.deepEqual([seen.count, seen.last], [steps + 1, steps]),
  };
}

export function patchWatchedRow(entrant: Required<Entrant>, size: number): Trial {
  const rows = sampleRows(size);
  const seen = new Seen<Row | undefined>();
  const patch = entrant.rows(rows, seen.see);
  let steps = 0;
  return {
    step: () => patch(rows[indexAt(++steps, size)].id, steps),
    check() {
      assert.equal(seen.count, size + steps);
      assert.deepEqual(seen.last, { ...rows[indexAt(steps, size)], minutes: steps });
    },
  };
}

export function patchWatchedList(entrant: Required<Entrant>, size: number): Trial {
  const rows = sampleRows(size);
  const seen = new Seen<readonly Row[]>();
  const list = entrant.list(seen.see);
  list.load(rows);
  const first = seen.last;
  const minutes = rows.map(() => 0);
  let steps = (seen.count = 0);
  return {
    step() {
      const index = indexAt(++steps, size);
      list.patch(rows[index].id, (minutes[index] = steps));
    },
    check() {
      assert.equal(seen.count, steps);
      assertRows(seen.last, rows, minutes);
      assertRows(first, rows, []);
    },
  };
}

/** It also checks that every row but those edited is the same object, and so is not rendered again. */
export function patchEndlessList(entrant: Required<Entrant>, size: number): Trial {
  const rows = sampleRows(size);
  const seen = new Seen<readonly Row[]>();
  const patch = entrant.endless(inPages(rows), seen.see);
  const minutes: number[] = [];
  let steps = 0;
  seen.count = 0;
  return {
    step() {
      const index = indexAt(++steps, size);
      minutes[index] = steps;
      patch(rows[index].id, steps);
    },
    check() {
      assert.equal(seen.count, steps);
      assertRows(seen.last, rows, minutes);
      assert.ok(seen.last?.every((row, index) => minutes[index] || row === rows[index]));
    },
  };
}

/** Each list came in an answer of its own, and so has its own copy of every row. */
export function patchInManyLists(entrant: Required<Entrant>, size: number): Trial {
  const lists = Array.from({ length: LISTS }, () => sampleRows(size / LISTS));
  const rows = lists[LISTS - 1];
  const seen = new Seen<readonly Row[]>();
  const patch = entrant.lists(lists, seen.see);
  const minutes: number[] = [];
  let steps = 0;
  seen.count = 0;
  return {
    step() {
      const index = indexAt(++steps, rows.length);
      minutes[index] = steps;
      patch(rows[index].id, steps);
    },
    check() {
      assert.equal(seen.count, steps * LISTS);
      assertRows(seen.last, rows, minutes);
    },
  };
}

export function watchAndLeave(entrant: Required<Entrant>, size: number): Trial {
  const rows = sampleRows(size);
  const cache = entrant.cache();
  rows.forEach((row, page) => cache.put(sampleParams(page), row));
  const seen = new Seen<Row | undefined>();
  let steps = 0;
  return {
    step: () => cache.watch(sampleParams(indexAt(++steps, size)), seen.see)(),
    check: () => assert.deepEqual([seen.count, seen.last], [steps, rows[indexAt(steps, size)]]),
  };
}

export function load(entrant: Required<Entrant>, size: number): Trial {
  const rows = sampleRows(size);
  const seen = new Seen<readonly Row[]>();
  const list = entrant.list(seen.see);
  list.load(rows);
  let steps = (seen.count = 0);
  return {
    step() {
      steps++;
      list.load([]);
      list.load(rows);
    },
    check() {
      assert.equal(seen.count, 2 * steps);
      assertRows(seen.last, rows, []);
    },
  };
}

export function refetch(entrant: Required<Entrant>, size: number): Trial {
  const rows = sampleRows(size);
  const changed = size / 2;
  const answers = [1, 2].map((minutes) =>
    sampleRows(size).with(changed, { ...rows[changed], minutes }),
  );
  const seen = new Seen<readonly Row[]>();
  const answer = entrant.refetch(rows, seen.see);
  let steps = 0;
  return {
    step: () => answer(answers[++steps % 2]),
    check() {
      const replaced = seen.last?.filter((row, index) => row !== rows[index]);
      assert.deepEqual([seen.last?.length, replaced], [size, [answers[steps % 2][changed]]]);
    },
  };
}

/** Opens 100 changes to different rows, then settles them in order. */
export function optimistic(fails: (change: number) => boolean) {
  return (entrant: Required<Entrant>, size: number): Trial => {
    const rows = sampleRows(size);
    const seen = new Seen<readonly Row[]>();
    const open = entrant.optimistic(rows, seen.see);
    const indexes = Array.from({ length: 100 }, (_, change) => indexAt(change, size));
    let whilePending: readonly Row[] | undefined;
    let steps = 0;
    return {
      step() {
        steps++;
        const changes = indexes.map((index) => open(rows[index].id, steps));
        whilePending = seen.last;
        changes.forEach((change, order) => (fails(order) ? change.rollback() : change.commit()));
      },
      check() {
        const minutes: number[] = [];
        indexes.forEach((index) => (minutes[index] = steps));
        assertRows(whilePending, rows, minutes);
        indexes.forEach((index, order) => (minutes[index] = fails(order) ? 0 : steps));
        assertRows(seen.last, rows, minutes);
      },
    };
  };
}

function assertRows(actual: readonly Row[] | undefined, rows: Row[], minutes: number[]): void {
  assert.equal(actual?.length, rows.length);
  rows.forEach((row, index) =>
    assert.deepEqual(actual[index], { ...row, minutes: minutes[index] ?? 0 }),
  );
}
