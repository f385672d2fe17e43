/** A stream that shows a cache entry. */
export interface Listener {
  changed(): void;
}

/** Who shows an entry. Watchers make it load. Keepers only show the data that it has. */
export class Audience {
  readonly #roles = new Map<Listener, 'watcher' | 'keeper'>();

  get size(): number {
    return this.#roles.size;
  }

  get watched(): boolean {
    for (const role of this.#roles.values()) if (role === 'watcher') return true;
    return false;
  }

  add(listener: Listener, role: 'watcher' | 'keeper'): void {
    this.#roles.set(listener, role);
  }

  delete(listener: Listener): void {
    this.#roles.delete(listener);
  }

  changed(): void {
    for (const listener of this.#roles.keys()) listener.changed();
  }
}
