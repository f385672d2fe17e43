import { DestroyRef, inject } from '@angular/core';
import { fromEvent, map, NEVER, Observable, startWith } from 'rxjs';
import { BACKGROUND } from '../runtime/background';
import { PAGE } from '../runtime/page';
import { Database } from './database';
import type { CacheEdits, CacheLabel, LogEdits, LogRecord, OfflinePlatform } from './platform';

/** The platform on IndexedDB, Web Locks and BroadcastChannel. `name` is that of all three. */
export class BrowserPlatform implements OfflinePlatform {
  readonly news$: Observable<unknown>;
  readonly turn$: Observable<'locked' | 'unlocked'>;

  readonly #background = inject(BACKGROUND);
  readonly #window = inject(PAGE).window;
  readonly #database: Database;
  #channel?: BroadcastChannel;

  constructor(name: string) {
    this.#database = new Database(name, () => this.#window?.indexedDB);
    if (this.#window?.BroadcastChannel) this.#channel = new this.#window.BroadcastChannel(name);
    this.news$ = this.#background.run(this.#channel ? fromEvent(this.#channel, 'message') : NEVER);
    this.turn$ = this.#background.run(holdLock(this.#window?.navigator.locks, name));

    inject(DestroyRef).onDestroy(() => {
      this.#database.close();
      this.#channel?.close();
      this.#channel = undefined;
    });
  }

  editLog(above: number, decide: (records: readonly LogRecord[]) => LogEdits): Observable<unknown> {
    const edit$ = this.#database.transact(['calls'], 'strict', ([calls], read) =>
      read(calls.getAll(IDBKeyRange.bound(above, Infinity, true)), (records) => {
        const { add, remove } = this.#background.inside(() => decide(records));
        for (const revision of remove) calls.delete(revision);
        for (const record of add) calls.add(record);
      }),
    );
    return this.#background.run(edit$);
  }

  editCache(decide: (labels: readonly CacheLabel[]) => CacheEdits): Observable<unknown> {
    const edit$ = this.#database.transact(['labels', 'data'], 'relaxed', ([labels, data], read) =>
      read(labels.getAll(), (all) => {
        const { put, remove } = decide(all);
        for (const key of remove) [labels, data].forEach((store) => store.delete(key));
        for (const item of put) {
          labels.put(item.label);
          data.put(item.data, item.label.key);
        }
      }),
    );
    return this.#background.run(edit$);
  }

  readCache(key: string): Observable<{ label?: CacheLabel; data?: unknown }> {
    const found: { label?: CacheLabel; data?: unknown } = {};
    const read$ = this.#database.transact(['labels', 'data'], 'read', ([labels, data], read) => {
      read(labels.get(key), (label) => (found.label = label));
      read(data.get(key), (value) => (found.data = value));
    });
    return this.#background.run(read$.pipe(map(() => found)));
  }

  announce(): void {
    this.#channel?.postMessage(null);
  }
}

function holdLock(locks: LockManager | undefined, name: string): Observable<'locked' | 'unlocked'> {
  // A page on plain HTTP, other than localhost, has no locks.
  if (!locks) return NEVER.pipe(startWith('unlocked' as const));
  return new Observable((subscriber) => {
    const left = new AbortController();
    const hold = (): Promise<void> =>
      new Promise((release) => {
        subscriber.add(() => release());
        subscriber.next('locked');
      });
    // It is refused where site data is blocked. After an abort, nobody is listening.
    locks.request(name, { signal: left.signal }, hold).catch(() => subscriber.next('unlocked'));
    return () => left.abort();
  });
}
