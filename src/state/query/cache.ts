import { Change, noteChange, Reducer } from '../store/pending';
import { batch } from '../stream/scheduler';
import { cacheKey, copyParams } from '../values/cache-key';
import type { CacheEntry, EntryHost } from './cache-entry';
import type { QueryContext } from './query-context';
import { QueryEntry } from './query-entry';
import type { QueryState } from './query-types';
import type { Slot } from './slot';
import { CacheAids, createCacheAids } from './development';

/** A slot, with its params and the stream that users know it by. */
export interface Place<T, P, Entry = CacheEntry<T>> extends Slot<T, Entry> {
  readonly params: P;
  readonly handle: QueryEntry<T>;
}

/** An entry in its place. */
export interface Item<T, P, Entry = CacheEntry<T>> {
  readonly place: Place<T, P, Entry>;
  readonly entry: Entry;
}

/** What sets one kind of query apart from another. */
interface Kind<T, P, Entry> {
  /** The state of params that have no entry. */
  readonly waiting: QueryState<T>;
  createEntry(params: P, host: EntryHost): Entry;
}

/** A change across entries. It also covers the entries that appear while it is pending. */
interface SharedChange<T, P> {
  /** The reducer for these params, if the change concerns them. */
  readonly reducerFor: (params: P) => Reducer<T> | undefined;
  readonly parts: Map<CacheEntry<T>, Change>;
}

/** The entries of one query, by the content of their params. */
export class Cache<T, P, Entry extends CacheEntry<T> = CacheEntry<T>> {
  readonly #items = new Map<string, Item<T, P, Entry>>();
  readonly #sharedChanges = new Set<SharedChange<T, P>>();
  readonly #aids?: CacheAids;

  constructor(
    readonly context: QueryContext<T>,
    readonly kind: Kind<T, P, Entry>,
  ) {
    const { owner, page } = context;
    this.#aids = createCacheAids(owner, this.#items);
    if (context.refetchOnFocus) owner.listen(page.focus$, () => this.#each((e) => e.revalidate()));
    owner.listen(page.reconnects$, () => this.#each((entry) => entry.reconnect()));
    owner.listen(owner.resets$, () => {
      this.#sharedChanges.clear();
      this.#each((entry) => entry.forget());
    });
    // Once the owner has ended, this is what stops their requests and timers.
    owner.held.add(() => this.#each((entry) => entry.sync()));
  }

  items(): Item<T, P, Entry>[] {
    return [...this.#items.values()];
  }

  /** The place for these params, which then has an entry. */
  placeOf(params: P): Place<T, P, Entry> {
    const key = cacheKey(params, this.context.owner.label);
    const known = this.#items.get(key);
    if (known) return known.place;

    const find = (): Entry | undefined => this.#items.get(key)?.entry;
    const slot: Slot<T, Entry> = {
      owner: this.context.owner,
      state: () => find()?.state ?? this.kind.waiting,
      find,
      open: () => find() ?? this.#add(key, place),
      remove: () => this.#remove(key),
    };
    const place = { ...slot, params: copyParams(params), handle: new QueryEntry(slot) };
    slot.open();
    return place;
  }

  /** Opens a change across entries. If it cannot be shown in one of them, it shows in none. */
  openShared(reducerFor: (params: P) => Reducer<T> | undefined): Change {
    const shared: SharedChange<T, P> = { reducerFor, parts: new Map() };
    const settle = (how: keyof Change): void => {
      if (this.#sharedChanges.delete(shared)) batch(() => shared.parts.forEach((p) => p[how]()));
    };
    this.#sharedChanges.add(shared);
    try {
      for (const item of this.items()) cover(item, shared);
    } catch (error) {
      settle('rollback');
      throw error;
    }
    return noteChange({ commit: () => settle('commit'), rollback: () => settle('rollback') });
  }

  #add(key: string, place: Place<T, P, Entry>): Entry {
    const changed = (): void => {
      place.handle.changed();
      this.#aids?.changed();
    };
    const drop = (): void => {
      if (place.find() !== entry) return;
      this.#items.delete(key);
      this.#aids?.delete(key);
      for (const { parts } of this.#sharedChanges) parts.delete(entry);
      batch(changed);
    };
    const entry = this.kind.createEntry(place.params, { changed, drop });
    this.#items.set(key, { place, entry });
    this.#aids?.add(key);
    entry.sync();
    this.#coverWithPending(key);
    return entry;
  }

  #remove(key: string): void {
    this.#items.get(key)?.entry.forget();
    this.#coverWithPending(key);
  }

  #coverWithPending(key: string): void {
    const item = this.#items.get(key);
    if (!item) return;
    for (const shared of this.#sharedChanges) this.context.owner.attempt(() => cover(item, shared));
  }

  #each(work: (entry: Entry) => void): void {
    batch(() => this.#items.forEach(({ entry }) => work(entry)));
  }
}

function cover<T, P>({ place, entry }: Item<T, P>, shared: SharedChange<T, P>): void {
  const reducer = shared.reducerFor(place.params);
  if (reducer) shared.parts.set(entry, entry.optimisticShared(reducer));
}
