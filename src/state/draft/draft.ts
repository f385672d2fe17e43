import { assertInInjectionContext } from '@angular/core';
import { equal } from '../core/equal';
import { lock } from '../core/lock';
import { Owner, StateOptions } from '../core/owner';
import { Patch, patched } from '../core/patched';
import { Reducer } from '../core/pending';
import { StateStream } from '../core/state-stream';
import { Store } from '../core/store';
import { inspect } from '../devtools/inspect';
import { merge, Path, valueAt } from './merge';

export interface DraftOptions extends StateOptions {
  /** How many edits can be undone. 100 unless set. */
  readonly historyLimit?: number;
}

interface DraftState<T> {
  readonly saved: T;
  /** The versions that undo and redo move between; `cursor` points at the one that shows. */
  readonly history: readonly T[];
  readonly cursor: number;
  readonly conflicts: readonly Path[];
}

const start = <T>(saved: T): DraftState<T> => ({
  saved,
  history: [saved],
  cursor: 0,
  conflicts: [],
});
const current = <T>(state: DraftState<T>): T => state.history[state.cursor];

/** A working copy of something saved, with undo, and a way to take in the server's changes. */
export class Draft<T> extends StateStream<T> {
  /** The version that the server has, as far as the draft knows. */
  readonly saved$: StateStream<T>;
  /** Whether the content differs from what is saved. */
  readonly dirty$: StateStream<boolean>;
  readonly canUndo$: StateStream<boolean>;
  readonly canRedo$: StateStream<boolean>;
  /**
   * The fields changed both here and on the server, such as `'note'` or `'address.city'`. A field
   * leaves the list when it gets the server's value, or when the draft is saved.
   */
  readonly conflicts$: StateStream<readonly string[]>;

  readonly #state: Store<DraftState<T>>;

  /** @internal */
  constructor(
    saved: T,
    private readonly historyLimit: number,
    owner: Owner,
  ) {
    const state = new Store(start(saved), owner);
    super(() => current(state.value), [state]);
    this.#state = state;
    this.saved$ = state.select((now) => now.saved);
    this.dirty$ = state.select((now) => !equal(current(now), now.saved));
    this.canUndo$ = state.select(({ cursor }) => cursor > 0);
    this.canRedo$ = state.select(({ cursor, history }) => cursor < history.length - 1);
    this.conflicts$ = state.select(
      ({ conflicts }) => [...new Set(conflicts.map((path) => path.join('.')))],
      (a, b) => equal(a, b),
    );
  }

  set(value: T): void {
    this.update(() => value);
  }

  /** Makes an edit that can be undone. One that changes nothing is ignored. */
  update(reducer: Reducer<T>): void {
    this.#write((state) => {
      const value = reducer(current(state));
      if (ngDevMode) lock(value);
      if (equal(value, current(state))) return state;
      const history = [...state.history.slice(0, state.cursor + 1), value];
      history.splice(0, history.length - 1 - this.historyLimit);
      return { ...state, history, cursor: history.length - 1 };
    });
  }

  patch(partial: Patch<T>): void {
    this.update((value) => patched(value, partial));
  }

  undo(): void {
    this.#write((state) => (state.cursor ? { ...state, cursor: state.cursor - 1 } : state));
  }

  redo(): void {
    if (this.canRedo$.value) this.#write((state) => ({ ...state, cursor: state.cursor + 1 }));
  }

  /** Goes back to the saved version. This too can be undone. */
  revert(): void {
    this.set(this.saved$.value);
  }

  /** Starts over on another saved value, with no history. */
  reset(saved: T): void {
    this.#state.set(start(saved));
  }

  /**
   * Records that `sent` was saved, as `stored` if the server changed it. Edits made since it was
   * sent stay, and stay dirty.
   */
  markSaved(sent: T, stored: T = sent): void {
    this.#write((state) => ({ ...moved(state, sent, stored), conflicts: [] }));
  }

  /** Takes in the server's newer version: untouched fields follow it, and edited ones stay. */
  rebase(fresh: T): void {
    this.#write((state) => {
      const conflicts = [...state.conflicts];
      merge(state.saved, current(state), fresh, conflicts);
      return { ...moved(state, state.saved, fresh), conflicts };
    });
  }

  #write(reducer: Reducer<DraftState<T>>): void {
    this.#state.update((before) => {
      const state = reducer(before);
      const open = (path: Path): boolean =>
        !equal(valueAt(current(state), path), valueAt(state.saved, path));
      return state.conflicts.length ? { ...state, conflicts: state.conflicts.filter(open) } : state;
    });
  }
}

// The history moves too: otherwise an undo would also undo what the server changed.
function moved<T>(state: DraftState<T>, base: T, saved: T): DraftState<T> {
  return { ...state, saved, history: state.history.map((value) => merge(base, value, saved)) };
}

/** Creates a draft of `saved`. To edit it in a form, see `draftModel`. */
export function createDraft<T>(saved: T, options?: DraftOptions): Draft<T> {
  if (ngDevMode) assertInInjectionContext(createDraft);
  const owner = new Owner('Draft', options);
  const draft = new Draft(saved, options?.historyLimit ?? 100, owner);
  if (ngDevMode) inspect(owner, draft, (value) => draft.set(value));
  return draft;
}
