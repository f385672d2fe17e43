import { assertInInjectionContext } from '@angular/core';
import { inspect } from '../runtime/inspect';
import { Owner } from '../runtime/owner';
import type { Reducer } from '../store/pending';
import { Store } from '../store/store';
import { equal } from '../values/equal';
import { lock } from '../values/lock';
import { Patch, patched } from '../values/patched';
import {
  canStep,
  current,
  DraftState,
  edited,
  movedTo,
  rebased,
  start,
  stepped,
  withoutSettledConflicts,
} from './draft-state';
import type { Draft, DraftOptions } from './draft-types';
import { sameContent } from './merge';

/** Creates a draft of `saved`. To edit it in a form, see `draftModel`. */
export function createDraft<T>(saved: T, options?: DraftOptions): Draft<T> {
  assertInInjectionContext(createDraft);
  const owner = new Owner('Draft', options);
  const store = new Store(start(saved), owner);
  const historyLimit = options?.historyLimit ?? 100;

  const write = (next: Reducer<DraftState<T>>): void =>
    store.update((state) => withoutSettledConflicts(next(state)));

  // Locked here, since the store would take an item of the history for a row, which can gain fields.
  const update = (reducer: Reducer<T>): void =>
    write((state) => edited(state, lock(reducer(current(state))), historyLimit));

  const draft: Draft<T> = Object.assign(store.select(current), {
    saved$: store.select((state) => state.saved),
    dirty$: store.select((state) => !sameContent(current(state), state.saved)),
    canUndo$: store.select((state) => canStep(state, -1)),
    canRedo$: store.select((state) => canStep(state, 1)),
    conflicts$: store.select(conflictNames, equal),
    set: (value: T) => update(() => value),
    update,
    patch: (partial: Patch<T>) => update((value) => patched(value, partial)),
    undo: () => write((state) => stepped(state, -1)),
    redo: () => write((state) => stepped(state, 1)),
    revert: () => update(() => store.value.saved),
    reset: (value: T) => store.set(start(value)),
    markSaved: (sent: T, stored = sent) => write((state) => movedTo(state, sent, stored)),
    rebase: (fresh: T) => write((state) => rebased(state, fresh)),
  });
  inspect(owner, draft, draft.set);
  return draft;
}

function conflictNames({ conflicts }: DraftState<unknown>): string[] {
  return [...new Set(conflicts.map((path) => path.map(String).join('.')))];
}
