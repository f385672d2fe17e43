import { lock } from './lock';
import { batch } from './scheduler';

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
export class Pending<T> {
  readonly layers = new Set<Reducer<T>>();
  readonly #refresh: (confirm?: Reducer<T>) => void;
  readonly #report: (error: unknown) => void;

  /** `refresh` is called whenever the layers change, with the one to confirm if there is one. */
  constructor(refresh: (confirm?: Reducer<T>) => void, report: (error: unknown) => void) {
    this.#refresh = refresh;
    this.#report = report;
  }

  over(confirmed: T): T {
    if (this.layers.size) for (const layer of this.layers) confirmed = layer(confirmed);
    return confirmed;
  }

  add(reducer: Reducer<T>, confirmed: T): Change {
    const run: Reducer<T> = ngDevMode ? (state) => lock(reducer(state), true) : reducer;
    let input = this.over(confirmed);
    let output = run(input);
    // Remembers its last run, so that confirming the oldest change recomputes and emits nothing.
    const layer: Reducer<T> = (state) => {
      if (!Object.is(state, input)) {
        input = output = state;
        try {
          output = run(state);
        } catch (error) {
          this.#report(error);
        }
      }
      return output;
    };
    const settle = (confirm?: Reducer<T>): void =>
      batch(() => this.layers.delete(layer) && this.#refresh(confirm));
    const change: Change = { commit: () => settle(layer), rollback: () => settle() };
    opened?.push(change);
    this.layers.add(layer);
    batch(() => this.#refresh());
    return change;
  }
}
