import { Subscription } from 'rxjs';
import { QueryShelf, ShelfSettings, SHELVES } from '../runtime/offline-shelf';
import { injectOffline } from '../runtime/outbox';
import type { Owner } from '../runtime/owner';
import { batch } from '../stream/scheduler';
import { NONE } from '../values/none';
import { storedKey } from '../values/stored-key';
import type { CacheEntry } from './cache-entry';
import type { EntryKeeper, OfflineQuery } from './query-types';

/**
 * Keeps a query's data in IndexedDB, so that it shows after a reload with no network. Restored data
 * is stale: it is loaded again as usual. `name` is what it is stored under.
 *
 * @example
 * createQuery({ fetch: () => this.http.get<Book[]>(URL), offline: offlineQuery('books') })
 */
export function offlineQuery(name: string, settings?: ShelfSettings): OfflineQuery {
  return {
    attach: (owner) => {
      const shared = !!owner.options.keepOnReset;
      return new ShelfKeeper(owner, injectOffline(SHELVES, name)({ ...settings, name, shared }));
    },
  };
}

/** What is known of the stored copy of one entry. */
interface Copy {
  readonly key: string;
  readonly restoring: Subscription;
  data: unknown;
  /** Which load the entry's data comes from. None while it is empty, or only seeded. */
  origin?: {
    readonly loadedAt: number;
    readonly stamp: string | undefined;
    readonly load: unknown;
  };
}

/** Fills each new entry from the shelf, and stores its confirmed data whenever that changes. */
class ShelfKeeper implements EntryKeeper {
  readonly #copies = new WeakMap<object, Copy>();

  constructor(
    private readonly owner: Owner,
    private readonly shelf: QueryShelf,
  ) {}

  opened<T>(entry: CacheEntry<T>, params: unknown): void {
    const key = storedKey(params, this.owner.label);
    const copy: Copy = { key, restoring: new Subscription(), data: NONE };
    this.#copies.set(entry, copy);
    this.owner.held.add(copy.restoring);

    const restore$ = this.shelf.read(key);
    const subscription = restore$.subscribe({
      next: ({ data, loadedAt }) => {
        if (entry.data.confirmed !== NONE) return;
        copy.data = data;
        copy.origin = { loadedAt, stamp: this.shelf.stamp(), load: entry.data.lastLoad };
        batch(() => {
          entry.data.set(entry.data.replay(data as T));
          entry.sync();
        });
      },
      complete: () => copy.restoring.unsubscribe(),
    });
    copy.restoring.add(subscription);
  }

  synced<T>(entry: CacheEntry<T>): void {
    const copy = this.#copies.get(entry);
    const { confirmed, lastLoad } = entry.data;
    if (!copy || confirmed === NONE) return;
    const isNewLoad = lastLoad !== copy.origin?.load;
    if (isNewLoad)
      copy.origin = { loadedAt: Date.now(), stamp: this.shelf.stamp(), load: lastLoad };
    if (!copy.origin || (!isNewLoad && confirmed === copy.data)) return;
    copy.data = confirmed;
    const { loadedAt, stamp } = copy.origin;
    this.shelf.write(copy.key, { data: confirmed, loadedAt }, stamp);
  }

  forgot<T>(entry: CacheEntry<T>): void {
    const copy = this.#copies.get(entry);
    if (!copy) return;
    copy.restoring.unsubscribe();
    copy.origin = undefined;
  }

  removed(...params: [unknown] | []): void {
    this.shelf.remove(params.length ? storedKey(params[0], this.owner.label) : undefined);
  }
}
