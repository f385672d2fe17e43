import { assertInInjectionContext } from '@angular/core';
import { defer, finalize, map, take, takeUntil } from 'rxjs';
import { lock } from '../values/lock';
import { Owner } from '../runtime/owner';
import { patched } from '../values/patched';
import { PendingChanges, Reducer } from '../store/pending';
import { reuse } from '../values/reuse';
import { edit } from '../stream/scheduler';
import { inspect } from '../runtime/inspect';
import { EntityOptions, EntityStore } from './entity-types';
import { createTable } from './table';

/**
 * Creates a store for a large collection whose rows change one at a time.
 *
 * @example
 * private readonly entries = createEntityStore({ id: (entry: Entry) => entry.id });
 */
export function createEntityStore<T, Id = string>(
  options: EntityOptions<T, Id>,
): EntityStore<T, Id> {
  type Row = T | undefined;
  assertInInjectionContext(createEntityStore);
  const owner = new Owner('Entity store', options);
  /** The rows with their pending changes on top. One that is being removed keeps its place. */
  const shown = new Map<Id, Row>();
  /** For each row with pending changes: those, and what is confirmed beneath them. */
  const pending = new Map<Id, { layers: PendingChanges<Row>; confirmed: Row }>();
  /** For each `load` under way, oldest first, the writes made since it began. */
  let journals: [Id, Reducer<Row>][][] = [];
  const [streams, wake] = createTable(shown, owner.life);

  const idOf = (row: T): Id => {
    const id = row == null ? undefined : options.id(row);
    if (typeof id === 'string' || typeof id === 'bigint' || Number.isFinite(id)) return id as Id;
    const advice = ngDevMode ? ': `id` must give a string or number' : '';
    throw new Error(`${owner.label} got a row whose id is ${String(id)}${advice}.`);
  };

  const checked = (id: Id, row: Row): Row => {
    if (row === undefined || idOf(row) === id) return lock(row, { row: true });
    const advice = ngDevMode ? ': remove the row and add another' : '';
    throw new Error(`${owner.label} cannot change id ${id}${advice}.`);
  };

  const apply = (id: Id, reducer: Reducer<Row>): void => {
    const before = shown.get(id);
    const changes = pending.get(id);
    let row = checked(id, reducer(changes ? changes.confirmed : before));
    if (changes) row = changes.layers.overlay((changes.confirmed = row));
    if (row !== undefined || changes?.layers.size) shown.set(id, row);
    else shown.delete(id);
    if (changes?.layers.size === 0) pending.delete(id);
    if (row !== before) wake(id, before, row);
  };

  const write = (id: Id, reducer: Reducer<Row>): void => {
    apply(id, reducer);
    for (const journal of journals) journal.push([id, reducer]);
  };

  /** Every id is checked first, so that a bad row changes nothing. */
  const put = (rows: readonly T[], how: typeof write): Id[] => {
    const ids = rows.map(idOf);
    rows.forEach((row, index) => how(ids[index], (old) => reuse(old, row)));
    return ids;
  };

  const replace = (rows: readonly T[]): void => {
    const old = [...shown.keys()];
    const ids = put(rows, apply);
    // A first load, and most reloads, neither move nor drop a row.
    if (old.every((id, index) => id === ids[index])) return;
    const kept = new Set(ids);
    const dropped = old.filter((id) => !kept.has(id));
    for (const id of dropped) apply(id, () => undefined);
    for (const id of [...kept, ...dropped]) {
      const row = shown.get(id);
      if (shown.delete(id)) shown.set(id, row);
    }
    wake();
  };

  const update = (id: Id, reducer: Reducer<Row>): void => edit(owner, () => write(id, reducer));

  const store: EntityStore<T, Id> = {
    ...streams,
    setAll: (rows) =>
      edit(owner, () => {
        replace(rows);
        journals = [];
      }),
    upsert: (rows) => edit(owner, () => put(rows, write)),
    update,
    patch: (id, partial) => update(id, (row) => row && patched<T>(row, partial)),
    remove: (id) => update(id, () => undefined),
    optimistic: (id, reducer) => {
      const changes = pending.get(id) ?? {
        layers: new PendingChanges<Row>(owner),
        confirmed: shown.get(id),
      };
      const change: Reducer<Row> = (row) => checked(id, reducer(row));
      return changes.layers.open(changes.confirmed, change, (next) => {
        pending.set(id, changes);
        write(id, next);
      });
    },
    load: (rows$) =>
      defer(() => {
        const journal: (typeof journals)[number] = [];
        journals.push(journal);
        return rows$.pipe(
          take(1),
          map((rows) => {
            edit(owner, () => {
              if (!journals.includes(journal)) return;
              replace(rows);
              for (const [id, reducer] of journal) apply(id, reducer);
              // The loads that began earlier are outdated now.
              journals = journals.slice(journals.indexOf(journal) + 1);
            });
            return rows.length;
          }),
          takeUntil(owner.resets$),
          finalize(() => (journals = journals.filter((other) => other !== journal))),
        );
      }),
  };

  owner.listen(owner.resets$, () => {
    pending.forEach(({ layers }) => layers.clear());
    store.setAll([]);
  });
  inspect(owner, store.all$, store.setAll);
  return store;
}
