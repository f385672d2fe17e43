import { assertInInjectionContext } from '@angular/core';
import { defer, finalize, map, Observable, take, takeUntil } from 'rxjs';
import { inspect } from '../runtime/inspect';
import { Owner } from '../runtime/owner';
import { edit } from '../stream/scheduler';
import { patched } from '../values/patched';
import { reuse } from '../values/reuse';
import { EntityRows, RowReducer } from './entity-rows';
import type { EntityOptions, EntityStore } from './entity-types';

/** The writes made since a `load` began, to be made again on its answer. */
type Journal<T, Id> = [id: Id, reducer: RowReducer<T>, renamed?: T][];

/**
 * Creates a store for a large collection whose rows change one at a time.
 *
 * @example
 * private readonly entries = createEntityStore({ id: (entry: Entry) => entry.id });
 */
export function createEntityStore<T, Id = string>(
  options: EntityOptions<T, Id>,
): EntityStore<T, Id> {
  assertInInjectionContext(createEntityStore);
  const owner = new Owner('Entity store', options);
  const rows = new EntityRows<T, Id>(owner, (row) => options.id(row));
  const { table } = rows;
  /** One for each `load` under way, oldest first. */
  let journals: Journal<T, Id>[] = [];

  function write(id: Id, reducer: RowReducer<T>): void {
    const before = rows.confirmed(id);
    const row = reducer(before);
    const isRenamed = before !== undefined && row !== undefined && rows.idOf(row) !== id;
    if (isRenamed) {
      const newId = rows.idOf(row);
      rows.claim(id, newId, reducer);
      table.placeBefore(newId, id);
      rows.confirm(id, undefined);
      rows.confirm(newId, row);
    } else {
      rows.confirm(id, row);
    }
    for (const journal of journals) journal.push([id, reducer, isRenamed ? row : undefined]);
  }

  /** The answer may have a renamed row under its former id, its new one, both or neither. */
  function renameAgain(from: Id, reducer: RowReducer<T>, renamed: T): void {
    const to = rows.idOf(renamed);
    const found = rows.confirmed(to) ?? rows.confirmed(from);
    const row = found && reducer(found);
    if (rows.confirmed(to) === undefined) table.placeBefore(to, from);
    rows.confirm(from, undefined);
    rows.confirm(to, row && rows.idOf(row) === to ? row : renamed);
  }

  function takeAnswer(answer: readonly T[], journal: Journal<T, Id>): void {
    if (!journals.includes(journal)) return;
    rows.replace(answer);
    for (const [id, reducer, renamed] of journal) {
      if (renamed === undefined) rows.confirm(id, reducer(rows.confirmed(id)));
      else renameAgain(id, reducer, renamed);
    }
    // The loads that began earlier are outdated now.
    journals = journals.slice(journals.indexOf(journal) + 1);
  }

  const load = (answer$: Observable<readonly T[]>): Observable<number> =>
    defer(() => {
      const journal: Journal<T, Id> = [];
      journals.push(journal);
      return answer$.pipe(
        take(1),
        map((answer) => {
          edit(owner, () => takeAnswer(answer, journal));
          return answer.length;
        }),
        takeUntil(owner.resets$),
        finalize(() => {
          journals = journals.filter((other) => other !== journal);
        }),
      );
    });

  const setAll = (all: readonly T[]): void =>
    edit(owner, () => {
      rows.replace(all);
      journals = [];
    });

  const upsert = (some: readonly T[]): void =>
    edit(owner, () => {
      // Every id is checked first, so that a bad row changes nothing.
      const ids = some.map((row) => rows.idOf(row));
      some.forEach((row, index) => write(ids[index], (old) => reuse(old, row)));
    });

  const update = (id: Id, reducer: RowReducer<T>): void => edit(owner, () => write(id, reducer));

  owner.listen(owner.resets$, () => {
    rows.dropChanges();
    setAll([]);
  });
  inspect(owner, table.all$, setAll);

  return {
    all$: table.all$,
    ids$: table.ids$,
    one: (id) => table.one(id),
    setAll,
    upsert,
    update,
    patch: (id, partial) => update(id, (row) => row && patched<T>(row, partial)),
    remove: (id) => update(id, () => undefined),
    optimistic: (id, reducer) => rows.optimistic(id, reducer, write),
    load,
  };
}
