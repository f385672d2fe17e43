import { inject, InjectionToken } from '@angular/core';
import { PAGE } from './page';

/** The part of `Storage` that `persist` needs. */
export type StateStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** A function, since merely naming a blocked storage throws. A server has none. */
export type OpenStorage = () => Storage | undefined;

/** How every record that `resetAll()` removes begins. It is part of the stored format. */
const USER_RECORD = '{"format":"state/1","keep":false,';

/** The window's event for a change that this page made: `storage` reaches only the other tabs. */
export const STORED_HERE = 'state-stored';

/** Local, then session storage. */
export const STORAGES = /* @__PURE__ */ new InjectionToken<readonly OpenStorage[]>(
  'State storages',
  {
    factory: () => {
      const { window } = inject(PAGE);
      return [() => window?.localStorage, () => window?.sessionStorage];
    },
  },
);

/** What `work` makes of a storage, or undefined if that is missing, blocked or full. */
export function tryStorage<R>(
  open: OpenStorage | undefined,
  work: (storage: Storage) => R,
): R | undefined {
  try {
    const storage = open?.();
    return storage && work(storage);
  } catch {
    return undefined;
  }
}

export function removeUserRecords(storage: Storage): void {
  const keys = Array.from({ length: storage.length }, (_, index) => storage.key(index));
  for (const key of keys) {
    if (key !== null && storage.getItem(key)?.startsWith(USER_RECORD)) storage.removeItem(key);
  }
}

/** Tells the rest of this page that `key` has changed. Like `storage`, it never interrupts. */
export function announceStored(window: Window | null, key: string): void {
  queueMicrotask(() => window?.dispatchEvent?.(Object.assign(new Event(STORED_HERE), { key })));
}
