import { linkedSignal, WritableSignal } from '@angular/core';
import type { Draft } from './draft-types';

/**
 * A signal that reads and writes a draft, for Signal Forms and `[(ngModel)]`. Typing edits the
 * draft; undo, revert and rebase show in the form. Call it in an injection context.
 *
 * @example
 * protected readonly form = form(draftModel(this.store.draft));
 */
export function draftModel<T>(draft: Draft<T>): WritableSignal<T> {
  const value = draft.asSignal();
  return linkedSignal(() => value(), {
    set: (edited, show) => {
      draft.set(edited);
      // Inside a subscriber, `value` lags until the queue reaches it, and a second edit needs the first.
      show(draft.value);
    },
  });
}
