import { DestroyRef, DOCUMENT, effect, inject, Injectable, Signal } from '@angular/core';
import { CanDeactivateFn } from '@angular/router';

interface Guard {
  readonly isUnsaved: Signal<boolean>;
  readonly ask: () => boolean | Promise<boolean>;
}

@Injectable({ providedIn: 'root' })
class Guards {
  readonly all = new Set<Guard>();
}

/**
 * While `isUnsaved`, the browser asks before the tab closes, and a route that has `confirmLeaving`
 * waits for the answer of `ask`. It lasts as long as the injection context.
 */
export function guardEdits(isUnsaved: Guard['isUnsaved'], ask: Guard['ask']): void {
  const guard = { isUnsaved, ask };
  const { all } = inject(Guards);
  all.add(guard);
  inject(DestroyRef).onDestroy(() => all.delete(guard));

  const window = inject(DOCUMENT).defaultView;
  const objectToClosing = (event: Event): void => event.preventDefault();
  // Only meanwhile, since a page that listens may be kept out of the back/forward cache.
  effect((onCleanup) => {
    if (!isUnsaved()) return;
    window?.addEventListener('beforeunload', objectToClosing);
    onCleanup(() => window?.removeEventListener('beforeunload', objectToClosing));
  });
}

/** For a route's `canDeactivate`: asks about each form with unsaved edits. */
export const confirmLeaving: CanDeactivateFn<unknown> = async () => {
  for (const { isUnsaved, ask } of inject(Guards).all) {
    if (isUnsaved() && !(await ask())) return false;
  }
  return true;
};
