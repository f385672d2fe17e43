import {
  batch,
  Change,
  createDraft,
  createEntityStore,
  createStore,
  derive,
  StateStream,
} from '@state';
import * as fc from 'fast-check';
import { Observable, Subscription } from 'rxjs';
import { inPage, useKit } from '../kit.fixture';
import { assertSame, holdsFor, pick, stepsOf } from './model.fixture';

function collect<T>(source$: Observable<T>) {
  const values: T[] = [];
  return { values, subscription: source$.subscribe((value) => values.push(value)) };
}

describe('against a plain model,', () => {
  useKit();

  it('derive and batch emit what recomputing would, also when subscribers write and join', async () => {
    const graphs = fc.array(fc.tuple(fc.nat(20), fc.nat(20), fc.boolean()), { maxLength: 8 });
    const names = ['set', 'set', 'batch', 'watch', 'watch', 'leave', 'read'] as const;
    await holdsFor(
      fc.tuple(graphs, stepsOf(names, 40), fc.array(fc.nat(6), { maxLength: 8 })),
      ([graph, steps, nesting]) => {
        const [stores, destroy] = inPage(() => [0, 0, 0].map((n) => createStore(n)));
        const plain = [0, 0, 0];
        const streams: StateStream<number>[] = [...stores];
        const formulas = plain.map((_, index) => () => plain[index]);
        for (const [i, j, single] of graph) {
          const [a, b] = [i % streams.length, j % streams.length];
          const mix = (x: number, y = 1) => (x + 2 * y) % 4;
          streams.push(single ? streams[a].select(mix) : derive([streams[a], streams[b]], mix));
          formulas.push(() => mix(formulas[a](), single ? 1 : formulas[b]()));
        }

        const watchers: {
          node: number;
          expected: number[];
          values: number[];
          subscription: Subscription;
        }[] = [];
        let depth = 0;
        const settle = () => {
          if (depth) return;
          for (const { node, expected } of watchers)
            if (expected.at(-1) !== formulas[node]()) expected.push(formulas[node]());
        };
        const queue = [...steps];
        const step = (canLeave: boolean) => {
          const [name, n, m] = queue.shift() ?? ['read', 0, 0];
          const node = n % streams.length;
          if (name === 'set') {
            plain[n % 3] = m % 4;
            settle();
            stores[n % 3].set(m % 4);
          } else if (name === 'batch') {
            batch(() => {
              depth++;
              for (let i = 0; i <= m % 3; i++) step(false);
              depth--;
              settle();
            });
          } else if (name === 'watch') {
            const watcher = {
              node,
              expected: [formulas[node]()],
              values: [] as number[],
              subscription: Subscription.EMPTY,
            };
            watchers.push(watcher);
            watcher.subscription = streams[node].subscribe((value) => {
              watcher.values.push(value);
              if ((nesting.shift() ?? 1) % 2 === 0) step(false);
            });
          } else if (name === 'leave' && canLeave) {
            watchers.splice(n % watchers.length, 1)[0]?.subscription.unsubscribe();
          } else {
            reads.push([streams[node].value, formulas[node]()]);
          }
        };
        const reads: number[][] = [];
        while (queue.length) {
          step(true);
          for (const { values, expected } of watchers) assertSame(values, expected, 'emissions');
          for (const [value, expected] of reads.splice(0)) assertSame(value, expected, 'value');
        }
        destroy();
      },
    );
  });

  it('an entity store holds what an array would', async () => {
    interface Row {
      id: number;
      n: number;
    }
    type Edit = (row: Row | undefined) => Row | undefined;
    const names = [
      'upsert',
      'patch',
      'remove',
      'setAll',
      'change',
      'change',
      'commit',
      'rollback',
      'toggle',
    ] as const;
    await holdsFor(stepsOf(names, 40), (steps) => {
      const [store, destroy] = inPage(() => createEntityStore({ id: (row: Row) => row.id }));
      // A row keeps its place for as long as it is confirmed or has a pending change.
      let places: { id: number; row?: Row }[] = [];
      let pending: { id: number; edit: Edit; change: Change }[] = [];
      const write = (id: number, edit: Edit) => {
        if (!places.some((place) => place.id === id)) places.push({ id });
        places = places.map((place) => (place.id === id ? { id, row: edit(place.row) } : place));
      };
      const ones = [0, 1, 2, 3].map((id) => collect(store.one(id)));
      const ids = collect(store.ids$);
      let all: ReturnType<typeof collect<readonly Row[]>> | undefined;

      for (const [name, a, n] of steps) {
        const id = a % 4;
        const settled = pick(pending, a);
        if (name === 'upsert') {
          store.upsert([{ id, n }]);
          write(id, () => ({ id, n }));
        } else if (name === 'patch') {
          store.patch(id, { n });
          write(id, (row) => row && { id, n });
        } else if (name === 'remove') {
          store.remove(id);
          write(id, () => undefined);
        } else if (name === 'setAll') {
          const rows = [0, 1, 2].slice(n % 4).map((i) => ({ id: (id + i) % 4, n: n % 2 }));
          store.setAll(rows);
          const others = places.filter((place) => !rows.some((row) => row.id === place.id));
          places = [
            ...rows.map((row) => ({ id: row.id, row })),
            ...others.map((place) => ({ id: place.id })),
          ];
        } else if (name === 'change') {
          const edit: Edit = (row) => (n % 3 ? { id, n: 2 * (row?.n ?? 0) + n } : undefined);
          pending.push({ id, edit, change: store.optimistic(id, edit) });
          write(id, (row) => row);
        } else if (name === 'toggle') {
          all?.subscription.unsubscribe();
          all = all ? undefined : collect(store.all$);
        } else if (settled) {
          settled.change[name]();
          pending = pending.filter((other) => other !== settled);
          if (name === 'commit') write(settled.id, settled.edit);
        }

        places = places.filter(
          (place) => place.row || pending.some((other) => other.id === place.id),
        );
        const expected = places.flatMap(
          (place) =>
            pending
              .filter((other) => other.id === place.id)
              .reduce((row, { edit }) => edit(row), place.row) ?? [],
        );
        if (all || n % 2) assertSame(all?.values.at(-1) ?? store.all$.value, expected, 'rows');
        assertSame(
          ids.values.at(-1),
          expected.map((row) => row.id),
          'ids',
        );
        assertSame(`${ids.values.at(-1)}` === `${ids.values.at(-2)}`, false, 'ids repeated');
        ones.forEach(({ values }, index) =>
          assertSame(
            values.at(-1),
            expected.find((row) => row.id === index),
            'one row',
          ),
        );
      }
      destroy();
    });
  });

  it('a draft keeps every edit, field by field', async () => {
    const FIELDS = ['a', 'b', 'c'] as const;
    type Form = Record<(typeof FIELDS)[number], number>;
    const formOf = (value: (field: keyof Form) => number) =>
      Object.fromEntries(FIELDS.map((field) => [field, value(field)])) as Form;
    const names = [
      'edit',
      'edit',
      'edit',
      'undo',
      'redo',
      'revert',
      'send',
      'saved',
      'rebase',
    ] as const;
    await holdsFor(stepsOf(names, 40), (steps) => {
      let saved = formOf(() => 0);
      const [draft, destroy] = inPage(() => createDraft(saved, { historyLimit: 3 }));
      let [past, now, future, sent, conflicts] = [
        [] as Form[],
        saved,
        [] as Form[],
        saved,
        [] as (keyof Form)[],
      ];
      const differ = (x: Form, y: Form) => FIELDS.filter((field) => x[field] !== y[field]);
      const edit = (next: Form) => {
        if (differ(next, now).length) [past, now, future] = [[...past, now].slice(-3), next, []];
      };
      const follow = (base: Form, fresh: Form) => {
        const move = (form: Form) =>
          formOf((field) => (form[field] === base[field] ? fresh[field] : form[field]));
        [past, now, future, saved] = [past.map(move), move(now), future.map(move), fresh];
      };

      for (const [name, n, m] of steps) {
        const change = { [FIELDS[n % 3]]: m % 3 };
        if (name === 'edit') {
          draft.patch(change);
          edit({ ...now, ...change });
        } else if (name === 'revert') {
          draft.revert();
          edit(saved);
        } else if (name === 'undo') {
          draft.undo();
          if (past.length)
            [past, now, future] = [past.slice(0, -1), past[past.length - 1], [now, ...future]];
        } else if (name === 'redo') {
          draft.redo();
          if (future.length) [past, now, future] = [[...past, now], future[0], future.slice(1)];
        } else if (name === 'send') {
          sent = now;
        } else if (name === 'saved') {
          draft.markSaved(sent, { ...sent, ...change });
          follow(sent, { ...sent, ...change });
          conflicts = [];
        } else {
          const fresh = { ...saved, ...change };
          draft.rebase(fresh);
          conflicts.push(...differ(saved, fresh).filter((field) => now[field] !== saved[field]));
          follow(saved, fresh);
        }

        conflicts = differ(now, saved).filter((field) => conflicts.includes(field));
        assertSame(
          [
            draft.value,
            draft.dirty$.value,
            draft.canUndo$.value,
            draft.canRedo$.value,
            [...draft.conflicts$.value].sort(),
          ],
          [now, differ(now, saved).length > 0, past.length > 0, future.length > 0, conflicts],
          'value, dirty, can undo, can redo, conflicts',
        );
      }
      destroy();
    });
  });
});
