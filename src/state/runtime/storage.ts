import { inject, InjectionToken } from '@angular/core';
import { PAGE } from './page';

/** The part of `Storage` that `persist` needs. */
export type StateStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** How every record that `resetAll()` removes begins. It is part of the stored format. */
export const USER_RECORD = '{"format":"state/1","keep":false,';

/** Local, then session storage. They are functions, since merely naming a blocked one throws. */
export const STORAGES = /* @__PURE__ */ new InjectionToken<readonly (() => Storage | undefined)[]>(
  'State storages',
  {
    factory: () => {
      const { window } = inject(PAGE);
      return [() => window?.localStorage, () => window?.sessionStorage];
    },
  },
);

export function forgetUser(open: () => Storage | undefined): void {
  try {
    const storage = open();
    const keys = Array.from({ length: storage?.length ?? 0 }, (_, index) => storage?.key(index));
    for (const key of keys) {
      if (key != null && storage?.getItem(key)?.startsWith(USER_RECORD)) storage.removeItem(key);
    }
  } catch {
    // A blocked storage holds nothing to forget.
  }
}
