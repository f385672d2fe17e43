import { InjectionToken } from '@angular/core';
import type { Observable } from 'rxjs';

/** A record in the log of calls. Each one that is written has a higher revision than any before. */
export interface LogRecord {
  readonly revision: number;
}

/** Describes one piece of cached data, so that the cache can be tidied without reading that. */
export interface CacheLabel {
  readonly key: string;
}

export interface LogEdits {
  readonly add: readonly LogRecord[];
  readonly remove: readonly number[];
}

export interface CacheEdits {
  readonly put: readonly { readonly label: CacheLabel; readonly data: unknown }[];
  readonly remove: readonly string[];
}

/**
 * What the tabs of one browser share. Each `edit…` is one transaction: nothing comes between its
 * reading and its writing, and it emits once that is on disk.
 */
export interface OfflinePlatform {
  /** Reads the records above a revision, in order, and writes what `decide` makes of them. */
  editLog(above: number, decide: (records: readonly LogRecord[]) => LogEdits): Observable<unknown>;
  editCache(decide: (labels: readonly CacheLabel[]) => CacheEdits): Observable<unknown>;
  readCache(key: string): Observable<{ readonly label?: CacheLabel; readonly data?: unknown }>;

  /** Tells the other tabs that the log has changed. */
  announce(): void;
  readonly news$: Observable<unknown>;
  /**
   * Emits when it is this tab's turn to send, which lasts until it unsubscribes or dies. Where the
   * browser has no locks, it emits `unlocked` at once.
   */
  readonly turn$: Observable<'locked' | 'unlocked'>;
}

export const PLATFORM = /* @__PURE__ */ new InjectionToken<OfflinePlatform>('Offline platform');
