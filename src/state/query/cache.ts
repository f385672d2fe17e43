import { Change, noteChange, Reducer } from '../store/pending';
import { batch } from '../stream/scheduler';
import { cacheKey, copyParams } from '../values/cache-key';
import type { CacheEntry, EntryHost } from './cache-entry';
import { CacheAids, createCacheAids } from './development';
import type { QueryContext } from './query-context';
import { QueryEntry, Slot } from './query-entry';
import type { QueryState } from './query-types';

// Each set of params has three things:
//   an entry   (`CacheEntry`) holds the data and the request, and expires when nobody uses it;
//   a handle   (`QueryEntry`) is the stream that users get, and may keep for longer than that;
//   a slot     joins the two: it finds the entry for the handle, or makes a new one.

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
  readonly #byKey = new Map<string, { slot: Slot<T, P, Entry>; entry: Entry }>();
  readonly #sharedChanges = new Set<SharedChange<T, P>>();
  readonly #aids?: CacheAids;

  constructor(
    readonly context: QueryContext<T>,
    readonly kind: Kind<T, P, Entry>,
  ) {
    const { owner, page } = context;
    this.#aids = createCacheAids(owner, this.#byKey);
    if (context.refetchOnFocus) owner.listen(page.focus$, () => this.#each((e) => e.revalidate()));
    owner.listen(page.reconnects$, () => this.#each((entry) => entry.reconnect()));
    owner.listen(owner.resets$, () => {
      this.#sharedChanges.clear();
      this.#each((entry) => entry.forget());
    });
    // Once the owner has ended, this is what stops their requests and timers.
    owner.held.add(() => this.#each((entry) => entry.sync()));
  }

  /** The slots that have an entry. */
  slots(): Slot<T, P, Entry>[] {
    return Array.from(this.#byKey.values(), ({ slot }) => slot);
  }

  /** The slot for these params, which then has an entry. */
  slotFor(params: P): Slot<T, P, Entry> {
    const key = this.#keyOf(params);
    const known = this.#byKey.get(key);
    if (known) return known.slot;

    let handle: QueryEntry<T> | undefined;
    const slot: Slot<T, P, Entry> = {
      owner: this.context.owner,
      params: copyParams(params),
      handle: () => (handle ??= new QueryEntry(slot)),
      state: () => slot.find()?.state ?? this.kind.waiting,
      find: () => this.#byKey.get(key)?.entry,
      open: () => slot.find() ?? this.#add(key, slot),
      remove: () => {
        slot.find()?.forget();
        this.context.keeper?.removed(slot.params);
        this.#coverWithPending(slot);
      },
      openShared: (reducer) =>
        this.openShared((other) => (this.#keyOf(other) === key ? reducer : undefined)),
    };
    slot.open();
    return slot;
  }

  /** Opens a change across entries. If it cannot be shown in one of them, it shows in none. */
  openShared(reducerFor: (params: P) => Reducer<T> | undefined): Change {
    const shared: SharedChange<T, P> = { reducerFor, parts: new Map() };
    const settle = (how: keyof Change): void => {
      if (this.#sharedChanges.delete(shared)) batch(() => shared.parts.forEach((p) => p[how]()));
    };
    this.#sharedChanges.add(shared);
    try {
      for (const slot of this.slots()) cover(slot, shared);
    } catch (error) {
      settle('rollback');
      throw error;
    }
    return noteChange({ commit: () => settle('commit'), rollback: () => settle('rollback') });
  }

  #add(key: string, slot: Slot<T, P, Entry>): Entry {
    const changed = (): void => {
      slot.handle().changed();
      this.#aids?.changed();
    };
    const drop = (): void => {
      if (slot.find() !== entry) return;
      this.#byKey.delete(key);
      this.#aids?.delete(key);
      for (const { parts } of this.#sharedChanges) parts.delete(entry);
      batch(changed);
    };
    const entry = this.kind.createEntry(slot.params, { changed, drop });
    this.#byKey.set(key, { slot, entry });
    this.#aids?.add(key);
    entry.sync();
    this.#coverWithPending(slot);
    this.context.keeper?.opened(entry, slot.params);
    return entry;
  }

  #keyOf(params: P): string {
    return cacheKey(params, this.context.owner.label);
  }

  #coverWithPending(slot: Slot<T, P>): void {
    for (const shared of this.#sharedChanges) this.context.owner.attempt(() => cover(slot, shared));
  }

  #each(work: (entry: Entry) => void): void {
    batch(() => this.#byKey.forEach(({ entry }) => work(entry)));
  }
}

/** Opens one entry's part of a change across entries. */
function cover<T, P>(slot: Slot<T, P>, shared: SharedChange<T, P>): void {
  const entry = slot.find();
  const reducer = entry && shared.reducerFor(slot.params);
  if (!reducer) return;
  const { answers } = entry.data;
  // What was loaded meanwhile may have had the change or not, so only a reload can be sure.
  const ended = (): void => (entry.data.answers === answers ? entry.sync() : entry.invalidate());
  shared.parts.set(entry, entry.data.openShared(reducer, ended));
  entry.sync();
}
