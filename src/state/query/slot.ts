import type { Owner } from '../runtime/owner';
import type { CacheEntry } from './cache-entry';
import type { QueryState } from './query-types';

/** The place in a cache for one set of params. It outlives its entry, which may expire. */
export interface Slot<T, Entry = CacheEntry<T>> {
  readonly owner: Owner;
  /** The entry's state, or that of waiting if there is none. */
  state(): QueryState<T>;
  find(): Entry | undefined;
  /** The entry, which is created if need be. */
  open(): Entry;
  remove(): void;
}
