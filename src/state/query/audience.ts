/** A stream that shows a cache entry. */
export interface Listener {
  changed(): void;
}

const NOBODY: readonly Listener[] = [];

/** Who shows an entry. Arrays, since there is rarely more than one of each kind. */
export class Audience {
  /** The entry's handles that are watched. They make it load. */
  #watchers = NOBODY;
  /** The streams that show it as previous data. They only keep it from expiring. */
  #keepers = NOBODY;

  get watched(): boolean {
    return this.#watchers.length > 0;
  }

  get isEmpty(): boolean {
    return !this.watched && !this.#keepers.length;
  }

  addWatcher(watcher: Listener): void {
    if (!this.#watchers.includes(watcher)) this.#watchers = [...this.#watchers, watcher];
  }

  addKeeper(keeper: Listener): void {
    this.#keepers = [...this.#keepers, keeper];
  }

  delete(listener: Listener): void {
    this.#watchers = this.#watchers.filter((other) => other !== listener);
    this.#keepers = this.#keepers.filter((other) => other !== listener);
  }

  changed(): void {
    for (const listener of [...this.#watchers, ...this.#keepers]) listener.changed();
  }
}
