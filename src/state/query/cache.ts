import type { Owner } from '../runtime/owner';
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
  /** The slots that have an entry. */
  readonly byKey = new Map<string, CacheSlot<T, P, Entry>>();
  readonly #sharedChanges = new Set<SharedChange<T, P>>();
  readonly aids?: CacheAids;

  constructor(
    readonly context: QueryContext<T>,
    readonly kind: Kind<T, P, Entry>,
  ) {
    const { owner, page } = context;
    this.aids = createCacheAids(owner, this.byKey);
    if (context.refetchOnFocus) owner.listen(page.focus$, () => this.#each((e) => e.revalidate()));
    owner.listen(page.reconnects$, () => this.#each((entry) => entry.reconnect()));
    owner.listen(owner.resets$, () => {
      this.#sharedChanges.clear();
      this.#each((entry) => entry.forget());
    });
    // Once the owner has ended, this is what stops their requests and timers.
    owner.held.add(() => this.#each((entry) => entry.sync()));
  }

  slots(): Slot<T, P, Entry>[] {
    return [...this.byKey.values()];
  }

  /** The slot for these params, which then has an entry. */
  slotFor(params: P): Slot<T, P, Entry> {
    const key = this.keyOf(params);
    const slot = this.byKey.get(key) ?? new CacheSlot(this, key, copyParams(params));
    slot.open();
    return slot;
  }

  keyOf(params: P): string {
    return cacheKey(params, this.context.owner.label);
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

  coverWithPending(slot: Slot<T, P>): void {
    for (const shared of this.#sharedChanges) this.context.owner.attempt(() => cover(slot, shared));
  }

  uncover(entry: Entry): void {
    for (const { parts } of this.#sharedChanges) parts.delete(entry);
  }

  #each(work: (entry: Entry) => void): void {
    batch(() => this.byKey.forEach((slot) => work(slot.open())));
  }
}

class CacheSlot<T, P, Entry extends CacheEntry<T>> implements Slot<T, P, Entry>, EntryHost {
  #entry?: Entry;
  #handle?: QueryEntry<T>;

  constructor(
    private readonly cache: Cache<T, P, Entry>,
    private readonly key: string,
    readonly params: P,
  ) {}

  get owner(): Owner {
    return this.cache.context.owner;
  }

  handle(): QueryEntry<T> {
    this.#handle ??= new QueryEntry(this);
    return this.#handle;
  }

  state(): QueryState<T> {
    return this.find()?.state ?? this.cache.kind.waiting;
  }

  /** Since its own entry expired, a newer slot may have made one for the same params. */
  find(): Entry | undefined {
    return this.#entry ?? this.cache.byKey.get(this.key)?.find();
  }

  open(): Entry {
    return this.find() ?? this.#createEntry();
  }

  remove(): void {
    this.find()?.forget();
    this.cache.context.keeper?.removed(this.params);
    this.cache.coverWithPending(this);
  }

  openShared(reducer: Reducer<T>): Change {
    const { cache, key } = this;
    return cache.openShared((params) => (cache.keyOf(params) === key ? reducer : undefined));
  }

  start(): () => void {
    return () => this.find()?.leave(this.handle());
  }

  join(): void {
    this.open().join(this.handle());
  }

  changed(): void {
    this.handle().changed();
    this.cache.aids?.changed();
  }

  drop(entry: Entry): void {
    if (entry !== this.#entry) return;
    const { cache, key } = this;
    this.#entry = undefined;
    cache.byKey.delete(key);
    cache.aids?.delete(key);
    cache.uncover(entry);
    batch(() => this.changed());
  }

  #createEntry(): Entry {
    const { cache, key, params } = this;
    const entry = cache.kind.createEntry(params, this);
    this.#entry = entry;
    cache.byKey.set(key, this);
    cache.aids?.add(key);
    entry.sync();
    cache.coverWithPending(this);
    cache.context.keeper?.opened(entry, params);
    return entry;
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
