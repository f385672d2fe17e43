import { StateStream } from '../stream/state-stream';

/** Stands for every key. */
const ANY = Symbol('any key');

/** The failures of one command: the last of all, and the last of each key. */
export class FailureLog {
  readonly #byKey = new Map<unknown, unknown>();
  #last?: { readonly key: unknown; readonly error: unknown };
  /** How many watched streams show the failures of each key. */
  readonly #watchers = new Map<unknown, number>();

  /** `status$` must change whenever this log does. */
  constructor(private readonly status$: StateStream<unknown>) {}

  get last(): unknown {
    return this.#last?.error;
  }

  streamOfLast(): StateStream<unknown> {
    return this.#stream(ANY, () => this.last);
  }

  streamOf(key: unknown): StateStream<unknown> {
    return this.#stream(key, () => this.#byKey.get(key));
  }

  /** Whether a failure of this key would show somewhere. */
  isWatched(key: unknown): boolean {
    return this.#watchers.has(ANY) || this.#watchers.has(key);
  }

  add(key: unknown, error: unknown): void {
    this.#byKey.set(key, error);
    this.#last = { key, error };
  }

  /** A call ends the failure of its own key, and the last failure, whatever its key. */
  noteCall(key: unknown): void {
    this.#byKey.delete(key);
    this.#last = undefined;
  }

  clear(key: unknown): void {
    this.#byKey.delete(key);
    if (this.#last?.key === key) this.#last = undefined;
  }

  clearAll(): void {
    this.#byKey.clear();
    this.#last = undefined;
  }

  #stream(key: unknown, read: () => unknown): StateStream<unknown> {
    const count = (step: number): void => {
      const watchers = (this.#watchers.get(key) ?? 0) + step;
      if (watchers) this.#watchers.set(key, watchers);
      else this.#watchers.delete(key);
    };
    const start = (): (() => void) => {
      count(1);
      return () => count(-1);
    };
    return new StateStream(read, [this.status$], { start });
  }
}
