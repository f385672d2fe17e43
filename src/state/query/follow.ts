import { writeCount } from '../stream/scheduler';
import { StateStream } from '../stream/state-stream';
import { keepIfSame, sameFields } from '../values/shallow';
import type { Cache } from './cache';
import type { CacheEntry } from './cache-entry';
import { latestParams } from './params';
import type { Slot } from './query-entry';
import type { FollowOptions, ParamsSource, QueryState } from './query-types';
import { WatchList } from './watch-list';

/** The slot that the latest params point at. */
export function currentSlot<T, P, Entry extends CacheEntry<T>>(
  cache: Cache<T, P, Entry>,
  source: ParamsSource<P>,
): StateStream<Slot<T, P, Entry> | undefined> {
  const params$ = latestParams(source, cache.context.owner);
  return params$.select((params) => (params == null ? undefined : cache.slotFor(params)));
}

/** The state of whichever entry is in the current slot. */
export function follow<T, P>(
  cache: Cache<T, P>,
  slot$: StateStream<Slot<T, P> | undefined>,
  options?: FollowOptions,
): StateStream<QueryState<T>> {
  const watching = new WatchList();
  /** The entry whose data showed last. It is read, not copied, so that writes to it still show. */
  let previous: CacheEntry<T> | undefined;
  let shown = cache.kind.waiting;

  const keepAsPrevious = (entry: CacheEntry<T> | undefined): void => {
    const replaced = previous;
    if (entry === replaced) return;
    previous = entry;
    entry?.keep(stream);
    replaced?.leave(stream);
  };

  const withPrevious = (state: QueryState<T>, slot?: Slot<T, P>): QueryState<T> => {
    if (!slot || state.status !== 'loading') {
      keepAsPrevious(state.data === undefined ? undefined : slot?.find());
      return state;
    }
    const data = previous?.state.data;
    if (data === undefined) {
      keepAsPrevious(undefined);
      return state;
    }
    const next: QueryState<T> = { ...state, status: 'success', data, isPrevious: true };
    return sameFields(next, shown) ? shown : next;
  };

  const read = (): QueryState<T> => {
    const slot = slot$.value;
    // Moved while reading, so that the first state for new params already says `fetching`.
    watching.moveTo(slot ? [slot.handle()] : [], stream);
    const state = slot?.state() ?? cache.kind.waiting;
    shown = options?.keepPrevious && watching.active ? withPrevious(state, slot) : state;
    return shown;
  };

  const start = (): (() => void) => {
    const stop = watching.start();
    return () => {
      stop();
      keepAsPrevious(undefined);
    };
  };
  const stream = new StateStream(read, [slot$, cache.context.owner.life], { start });
  return stream;
}

/** The states of the entries for a list of params, in its order. */
export function followAll<T, P>(
  cache: Cache<T, P>,
  source: ParamsSource<readonly (P | null | undefined)[]>,
): StateStream<readonly QueryState<T>[]> {
  const { owner } = cache.context;
  const slots$ = latestParams(source, owner).select((list) =>
    (list ?? []).map((params) => (params == null ? undefined : cache.slotFor(params))),
  );
  const watching = new WatchList();
  let states: readonly QueryState<T>[] = [];
  let readAt: number | undefined;

  const read = (): readonly QueryState<T>[] => {
    // One invalidation wakes this once for each entry, and only the first has anything to find.
    if (readAt === writeCount()) return states;
    const slots = slots$.value;
    const handles = slots.flatMap((slot) => (slot ? [slot.handle()] : []));
    watching.moveTo(handles, stream);
    const now = slots.map((slot) => slot?.state() ?? cache.kind.waiting);
    states = keepIfSame(states, now);
    readAt = writeCount();
    return states;
  };
  const stream = new StateStream(read, [slots$, owner.life], watching);
  return stream;
}
