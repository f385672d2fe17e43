import { StateStream } from '../stream/state-stream';
import { keepIfSame } from '../values/shallow';
import type { EntityStore } from './entity-types';

/** The streams of an entity store, and a way to wake those that a change concerns. */
type Table<T, Id> = [
  streams: Pick<EntityStore<T, Id>, 'all$' | 'ids$' | 'one'>,
  /** Call it after a row has changed in the map. With no arguments, it says that rows have moved. */
  wake: (id?: Id, before?: T, after?: T) => void,
];

/** Shows the rows of a map. An `undefined` in the map only keeps a place, and does not show. */
export function createTable<T, Id>(
  shown: Map<Id, T | undefined>,
  life: StateStream<unknown>,
): Table<T, Id> {
  const sources = [life];
  const watched = new Map<Id | undefined, StateStream<T | undefined>>();
  // The arrays that were last given out, and the ones to give out now, unless those must be built.
  let lastRows: readonly T[] = [];
  let lastIds: readonly Id[] = [];
  let rows: readonly T[] | undefined;
  let ids: readonly Id[] | undefined;
  let listWatched = false;

  const all$ = new StateStream(
    () => {
      rows ??= keepIfSame(
        lastRows,
        [...shown.values()].filter((row) => row !== undefined),
      );
      return (lastRows = ngDevMode ? Object.freeze(rows) : rows);
    },
    sources,
    {
      start: () => {
        listWatched = true;
        return () => (listWatched = false);
      },
    },
  );

  const ids$ = new StateStream(() => {
    ids ??= keepIfSame(
      lastIds,
      [...shown.keys()].filter((id) => shown.get(id) !== undefined),
    );
    return (lastIds = ngDevMode ? Object.freeze(ids) : ids);
  }, sources);

  // The same stream while it is watched, so that `one(id) | async` does not subscribe anew.
  const one = (id: Id): StateStream<T | undefined> => {
    const start = (): (() => void) => {
      // Of two streams made for one id before either was watched, the second follows the first.
      const first = watched.get(id);
      if (first) return first.link(stream);
      watched.set(id, stream);
      return () => watched.delete(id);
    };
    const stream = watched.get(id) ?? new StateStream(() => shown.get(id), sources, { start });
    return stream;
  };

  const wake = (id?: Id, before?: T, after?: T): void => {
    if (before === undefined || after === undefined) {
      rows = ids = undefined;
    } else if (listWatched && rows === lastRows) {
      // For one edit, a copy of the last array is far cheaper than a new one from the map.
      const copy = rows.slice();
      copy[copy.indexOf(before)] = after;
      rows = copy;
    } else {
      rows = undefined;
    }
    all$.changed();
    if (!ids) ids$.changed();
    watched.get(id)?.changed();
  };

  return [{ all$, ids$, one }, wake];
}
