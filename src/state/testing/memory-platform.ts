import { defer, NEVER, Observable, of, startWith } from 'rxjs';
import type {
  CacheEdits,
  CacheLabel,
  LogEdits,
  LogRecord,
  OfflinePlatform,
} from '../outbox/platform';

/** Stands in for IndexedDB, for one tab at a time. It answers at once, and copies as that does. */
export class MemoryPlatform implements OfflinePlatform {
  readonly news$: Observable<unknown> = NEVER;
  readonly turn$ = NEVER.pipe(startWith('locked' as const));
  readonly log = new Map<number, LogRecord>();
  readonly cache = new Map<string, { label: CacheLabel; data: unknown }>();
  /** While it is set, every transaction fails with it. */
  fault?: Error;
  #highest = 0;

  editLog(above: number, decide: (records: readonly LogRecord[]) => LogEdits): Observable<unknown> {
    return this.#transact(() => {
      const records: LogRecord[] = [];
      for (let revision = above + 1; revision <= this.#highest; revision++) {
        const record = this.log.get(revision);
        if (record) records.push(structuredClone(record));
      }
      const { add, remove } = decide(records);
      for (const revision of remove) this.log.delete(revision);
      for (const record of add) this.store(record);
    });
  }

  store(record: LogRecord): void {
    this.log.set(record.revision, structuredClone(record));
    this.#highest = Math.max(this.#highest, record.revision);
  }

  editCache(decide: (labels: readonly CacheLabel[]) => CacheEdits): Observable<unknown> {
    return this.#transact(() => {
      const { put, remove } = decide(Array.from(this.cache.values(), ({ label }) => label));
      for (const key of remove) this.cache.delete(key);
      for (const item of put) this.cache.set(item.label.key, structuredClone(item));
    });
  }

  readCache(key: string): Observable<{ label?: CacheLabel; data?: unknown }> {
    return this.#transact(() => structuredClone(this.cache.get(key) ?? {}));
  }

  announce(): void {
    // There is no other tab to tell.
  }

  #transact<R>(work: () => R): Observable<R> {
    return defer(() => {
      if (this.fault) throw this.fault;
      return of(work());
    });
  }
}
