import type { Owner } from '../runtime/owner';
import { assertNoLoop, batch } from '../stream/scheduler';
import { lockRow } from '../values/lock';

/** Returns the next state, and leaves the one it was given as it is. */
export type Reducer<T> = (state: T) => T;

/** An optimistic change. It shows until one of these is called; further calls do nothing. */
export interface Change {
  /** Makes it part of the confirmed data. */
  commit(): void;
  /** Takes out this change alone, and keeps those made before and after it. */
  rollback(): void;
}

/**
 * The optimistic changes to one value. They are kept as reducers, not as snapshots, and are run
 * again on whatever is confirmed beneath them: that is how one can fail without undoing the others.
 */
export class PendingChanges<T> {
  readonly #layers = new Set<Reducer<T>>();

  constructor(private readonly owner: Owner) {}

  get size(): number {
    return this.#layers.size;
  }

  /** What shows: `confirmed`, with the changes on top, oldest first. */
  overlay(confirmed: T): T {
    if (!this.size) return confirmed;
    let state = confirmed;
    for (const layer of this.#layers) state = layer(state);
    return state;
  }

  /**
   * Opens a change. `write` is called now and when the change ends, with a reducer for the confirmed
   * value: the change itself if it is committed, and otherwise one that changes nothing.
   */
  open(confirmed: T, reducer: Reducer<T>, write: (reducer: Reducer<T>) => void): Change {
    assertNoLoop(this.owner);
    const layer = this.add(confirmed, reducer);
    const settle = (confirm: Reducer<T>): void => {
      if (this.delete(layer)) batch(() => write(confirm));
    };
    const change = noteChange({ commit: () => settle(layer), rollback: () => settle(unchanged) });
    // Nothing is confirmed yet. This only tells the holder that what shows has changed.
    batch(() => write(unchanged));
    return change;
  }

  /**
   * Puts `reducer` on top, and returns it as a layer. If it throws now, the caller gets the error.
   * If it throws on a later state, that is reported, and the layer passes that state through.
   */
  add(confirmed: T, reducer: Reducer<T>): Reducer<T> {
    const run: Reducer<T> = (state) => lockRow(reducer(state));
    let input = this.overlay(confirmed);
    let output = run(input);
    // Remembers its last run, so that confirming the oldest change recomputes and emits nothing.
    const layer: Reducer<T> = (state) => {
      if (Object.is(state, input)) return output;
      input = state;
      try {
        output = run(state);
      } catch (error) {
        output = state;
        this.owner.report(error);
      }
      return output;
    };
    this.#layers.add(layer);
    return layer;
  }

  /** Takes a layer out, and says whether it was there. */
  delete(layer: Reducer<T>): boolean {
    return this.#layers.delete(layer);
  }

  /** Drops every change. To commit one of them afterwards does nothing. */
  clear(): void {
    this.#layers.clear();
  }
}

function unchanged<T>(state: T): T {
  return state;
}

let collector: { readonly changes: Change[]; readonly mayLast: boolean } | undefined;

/** Adds to `changes` each change that `work` opens, so that none is lost if `work` then throws. */
export function collectChanges(changes: Change[], work: () => void, mayLast = false): void {
  const outer = collector;
  collector = { changes, mayLast };
  try {
    work();
  } finally {
    collector = outer;
  }
}

/** Whether a change that is opened now may stay pending for days, as that of an offline call may. */
export function changesMayLast(): boolean {
  return !!collector?.mayLast;
}

/** Tells `collectChanges` of a change that has just been opened. */
export function noteChange(change: Change): Change {
  collector?.changes.push(change);
  return change;
}
