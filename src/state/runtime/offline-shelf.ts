import { InjectionToken } from '@angular/core';
import type { Observable } from 'rxjs';

/** A query's data for one set of params, as it is kept between visits. */
export interface Shelved {
  readonly data: unknown;
  /** When the server gave it, by the wall clock. */
  readonly loadedAt: number;
}

/** The place where one query keeps its data between visits. */
export interface QueryShelf {
  /** Stands for whoever is using the app now. Data is stored only if this is as it was at its load. */
  stamp(): string | undefined;
  /** Emits what is stored for the user, if anything, once it is known who that is. */
  read(key: string): Observable<Shelved>;
  write(key: string, shelved: Shelved, stamp: string | undefined): void;
  /** Forgets one set of params or, with no key, all of them. */
  remove(key?: string): void;
}

export interface ShelfSettings {
  /** Raise it when the shape of the data changes: what is stored is then left unread. 1 unless set. */
  readonly version?: number;
  /** For how many ms after it was loaded data may be restored. A week unless set. */
  readonly maxAge?: number;
}

export interface ShelfOptions extends ShelfSettings {
  readonly name: string;
  /** Whether the data belongs to the device, and not to a user. */
  readonly shared: boolean;
}

/** The hook that `provideOffline()` fills. */
export const SHELVES = /* @__PURE__ */ new InjectionToken<(options: ShelfOptions) => QueryShelf>(
  'Offline shelves',
);
