import { defer, from, mergeMap } from 'rxjs';
import type { Change, Reducer } from '../store/pending';
import { edit } from '../stream/scheduler';
import { equal } from '../values/equal';
import { NONE } from '../values/none';
import type { Cache } from './cache';
import type { Slot } from './query-entry';
import type { Cached, QueryEntries } from './query-types';
import { checkRepeatable } from './development';

const ALL = (): boolean => true;

/** The entries whose params `matches` accepts, now and later. */
export function selectEntries<T, P>(
  cache: Cache<T, P>,
  matches: (params: P) => boolean = ALL,
): QueryEntries<T, P> {
  const { owner, keeper } = cache.context;
  const slots = (): Slot<T, P>[] => cache.slots().filter(({ params }) => matches(params));

  const perEntry = (reducer: (data: T, params: P) => T): ((params: P) => Reducer<T>) => {
    const checked = checkRepeatable(owner.label, reducer);
    return (params) => (data) => {
      // `map` makes a new array even of a list that lacks the row. That must not wake its watchers.
      const next = checked(data, params);
      return equal(data, next) ? data : next;
    };
  };

  return {
    update: (reducer) =>
      edit(owner, () => {
        const reducerFor = perEntry(reducer);
        // All are worked out first, so that a reducer which throws changes none.
        const writes = slots().map((slot) => {
          const entry = slot.open();
          const reduce = reducerFor(slot.params);
          const data = entry.data.preview(reduce);
          return () => {
            entry.data.set(data);
            entry.data.remember(reduce);
            entry.sync();
          };
        });
        for (const write of writes) write();
      }),
    optimistic: (reducer) => {
      const reducerFor = perEntry(reducer);
      let change!: Change;
      edit(owner, () => {
        change = cache.openShared((params) => (matches(params) ? reducerFor(params) : undefined));
      });
      return change;
    },
    remove: () =>
      edit(owner, () => {
        if (matches === ALL) keeper?.removed();
        for (const slot of slots()) slot.remove();
      }),
    invalidate: (options) =>
      edit(owner, () => slots().forEach((slot) => slot.find()?.invalidate(options?.afterWrite))),
    settled: () => defer(() => from(slots()).pipe(mergeMap((slot) => slot.handle().settled()))),
  };
}

/** What each entry that has data holds. */
export function listCached<T, P>(cache: Cache<T, P>): Cached<T, P>[] {
  return cache.slots().flatMap((slot) => {
    const { confirmed, age } = slot.open().data;
    return confirmed === NONE ? [] : [{ params: slot.params, data: confirmed, age }];
  });
}
