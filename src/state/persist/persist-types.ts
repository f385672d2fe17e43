import type { StateStorage } from '../runtime/storage';

export interface PersistOptions<T> {
  /** Where it is stored. Data that cannot be read is kept at `KEY.backup`. */
  readonly key: string;
  /** A whole number. Raise it, and give `migrate`, when stored fields change. A new one needs neither. */
  readonly version: number;
  /** Turns the state of an older version into today's. */
  readonly migrate?: (state: unknown, version: number) => T;
  /** Checks what was read, after any migration. Throw to refuse it. */
  readonly parse?: (state: unknown) => T;
  /** `localStorage` unless set. */
  readonly storage?: StateStorage;
  /** Follows what others write to the key, in this tab or another. The last write wins. */
  readonly syncTabs?: boolean;
}

/** The options for storing some fields of an object. `migrate` and `parse` return those fields. */
export interface PickOptions<T, K extends keyof T> extends PersistOptions<NoInfer<Pick<T, K>>> {
  /** The fields to store. The others live in memory alone. */
  readonly pick: readonly K[];
}
