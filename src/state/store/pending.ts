import { identity } from 'rxjs';
import { lock } from '../values/lock';
import type { Owner } from '../runtime/owner';
import { assertNoLoop, batch } from '../stream/scheduler';

/** Returns the next state, and leaves the one it was given as it is. */
export type Reducer<T> = (state: T) => T;

/** An optimistic change. It shows until one of these is called; further calls do nothing. */
export interface Change {
  /** Makes it part of the confirmed data. */
  commit(): void;
  /** Takes out this change alone, and keeps those made before and after it. */
  rollback(): void;
}

let opened: Change[] | undefined;

/** Adds to `changes` each change that `work` opens, so that none is lost if `work` then throws. */
export function collectChanges(changes: Change[], work: () => void): void {
  const outer = opened;
  opened = changes;
  try {
    work();
  } finally {
    opened = outer;
  }
}

/**
 * The optimistic changes to one value. They are kept as reducers, not as snapshots, and are run
 * again on whatever is confirmed beneath them: that is how one can fail without undoing the others.
 */
export type Layers<T> = Set<Reducer<T>>;

/** What shows: `confirmed`, with the changes on top. */
export function overlay<T>(confirmed: T, layers?: Layers<T>): T {
  if (layers) for (const layer of layers) confirmed = layer(confirmed);
  return confirmed;
}

/**
 * Opens a change. Whenever it joins or leaves the layers, `write` is called with a reducer for the
 * confirmed value. That reducer changes nothing, unless the change is being committed.
 */
export function addLayer<T>(
  owner: Owner,
  layers: Layers<T>,
  confirmed: T,
  reducer: Reducer<T>,
  write: (reducer: Reducer<T>) => void,
): Change {
  assertNoLoop(owner);
  const run: Reducer<T> = ngDevMode ? (state) => lock(reducer(state), true) : reducer;
  let input = overlay(confirmed, layers);
  let output = run(input);
  // Remembers its last run, so that confirming the oldest change recomputes and emits nothing.
  const layer: Reducer<T> = (state) => {
    if (!Object.is(state, input)) {
      input = output = state;
      owner.attempt(() => (output = run(state)));
    }
    return output;
  };
  const settle = (confirm: Reducer<T>): void => batch(() => layers.delete(layer) && write(confirm));
  const change: Change = { commit: () => settle(layer), rollback: () => settle(identity) };
  opened?.push(change);
  layers.add(layer);
  batch(() => write(identity));
  return change;
}
