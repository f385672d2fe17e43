import { equal } from '../values/equal';
import { merge, Path, sameContent, valueAt } from './merge';

/** All that a draft knows. Each function here gives the next such state. */
export interface DraftState<T> {
  readonly saved: T;
  /** The versions that undo and redo move between; `index` points at the one that shows. */
  readonly history: readonly T[];
  readonly index: number;
  readonly conflicts: readonly Path[];
}

export function start<T>(saved: T): DraftState<T> {
  return { saved, history: [saved], index: 0, conflicts: [] };
}

export function current<T>(state: DraftState<T>): T {
  return state.history[state.index];
}

/** Adds a version, which ends the redo. At most `limit` earlier ones stay. */
export function edited<T>(state: DraftState<T>, value: T, limit: number): DraftState<T> {
  if (equal(value, current(state))) return state;
  const history = [...state.history.slice(0, state.index + 1), value].slice(-1 - limit);
  return { ...state, history, index: history.length - 1 };
}

/** Whether there is a version to undo to (-1) or to redo to (1). */
export function canStep(state: DraftState<unknown>, by: -1 | 1): boolean {
  return state.index + by in state.history;
}

export function stepped<T>(state: DraftState<T>, by: -1 | 1): DraftState<T> {
  return canStep(state, by) ? { ...state, index: state.index + by } : state;
}

/** Takes `saved` as what the server made of `base`, and forgets the conflicts. */
export function movedTo<T>(state: DraftState<T>, base: T, saved: T): DraftState<T> {
  // The history moves too: otherwise an undo would also undo what the server changed.
  const history = state.history.map((version) => merge(base, version, saved).value);
  return { ...state, saved, history, conflicts: [] };
}

export function rebased<T>(state: DraftState<T>, fresh: T): DraftState<T> {
  const { conflicts } = merge(state.saved, current(state), fresh);
  return { ...movedTo(state, state.saved, fresh), conflicts: [...state.conflicts, ...conflicts] };
}

/** A conflict is settled once its field has the server's value. */
export function withoutSettledConflicts<T>(state: DraftState<T>): DraftState<T> {
  const isOpen = (path: Path): boolean =>
    !sameContent(valueAt(current(state), path), valueAt(state.saved, path));
  return { ...state, conflicts: state.conflicts.filter(isOpen) };
}
