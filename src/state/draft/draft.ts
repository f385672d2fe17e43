import { assertInInjectionContext } from '@angular/core';
import { equal } from '../values/equal';
import { lock } from '../values/lock';
import { Owner } from '../runtime/owner';
import { Patch, patched } from '../values/patched';
import { Reducer } from '../store/pending';
import { Store } from '../store/store';
import { inspect } from '../runtime/inspect';
import { Draft, DraftOptions } from './draft-types';
import { merge, Path, valueAt } from './merge';

interface State<T> {
  readonly saved: T;
  /** The versions that undo and redo move between; `index` points at the one that shows. */
  readonly history: readonly T[];
  readonly index: number;
  readonly conflicts: readonly Path[];
}

const start = <T>(saved: T): State<T> => ({ saved, history: [saved], index: 0, conflicts: [] });
const current = <T>(state: State<T>): T => state.history[state.index];

/** Creates a draft of `saved`. To edit it in a form, see `draftModel`. */
export function createDraft<T>(saved: T, options?: DraftOptions): Draft<T> {
  assertInInjectionContext(createDraft);
  const owner = new Owner('Draft', options);
  const store = new Store(start(saved), owner);

  const write = (change: (state: State<T>) => Partial<State<T>>): void =>
    store.update((before) => {
      const state = { ...before, ...change(before) };
      const open = (path: Path): boolean =>
        !equal(valueAt(current(state), path), valueAt(state.saved, path));
      return { ...state, conflicts: state.conflicts.filter(open) };
    });

  const update = (reducer: Reducer<T>): void =>
    write((state) => {
      const value = reducer(current(state));
      lock(value);
      if (equal(value, current(state))) return state;
      const limit = options?.historyLimit ?? 100;
      const history = [...state.history.slice(0, state.index + 1), value].slice(-1 - limit);
      return { history, index: history.length - 1 };
    });

  const step = (by: number): void =>
    write((state) => (state.index + by in state.history ? { index: state.index + by } : state));

  // The history moves too: otherwise an undo would also undo what the server changed.
  const moveTo = (saved: T, base: T, conflicts: Path[]): void =>
    write(({ history }) => ({
      saved,
      history: history.map((value) => merge(base, value, saved)),
      conflicts,
    }));

  const draft: Draft<T> = Object.assign(store.select(current), {
    saved$: store.select((state) => state.saved),
    dirty$: store.select((state) => !equal(current(state), state.saved)),
    canUndo$: store.select((state) => state.index - 1 in state.history),
    canRedo$: store.select((state) => state.index + 1 in state.history),
    conflicts$: store.select<string[]>(
      (state) => [...new Set(state.conflicts.map((path) => path.join('.')))],
      equal,
    ),
    set: (value: T) => update(() => value),
    update,
    patch: (partial: Patch<T>) => update((value) => patched(value, partial)),
    undo: () => step(-1),
    redo: () => step(1),
    revert: () => update(() => store.value.saved),
    reset: (value: T) => store.set(start(value)),
    markSaved: (sent: T, stored = sent) => moveTo(stored, sent, []),
    rebase: (fresh: T) => {
      const conflicts = [...store.value.conflicts];
      merge(store.value.saved, draft.value, fresh, conflicts);
      moveTo(fresh, store.value.saved, conflicts);
    },
  });
  inspect(owner, draft, draft.set);
  return draft;
}
