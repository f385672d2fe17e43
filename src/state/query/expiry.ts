import type { Subscription } from 'rxjs';
import type { Background } from '../runtime/background';
import { Moment } from '../runtime/moment';

interface Expiring {
  drop(): void;
}

/** Drops each entry of a query once it has been unused for `gcTime`. One timer serves them all. */
export class Expiry {
  /** Since when each has been unused. They all wait equally long, so the first is the next to go. */
  readonly #unused = new Map<Expiring, Moment>();
  #timer?: Subscription;

  constructor(
    private readonly gcTime: number,
    private readonly background: Background,
  ) {}

  /** The timer is left running, since watchers come and go far more often than it fires. */
  markUsed(entry: Expiring): void {
    this.#unused.delete(entry);
  }

  markUnused(entry: Expiring): void {
    if (this.#unused.has(entry)) return;
    this.#unused.set(entry, new Moment());
    if (!this.#timer) this.#checkAfter(this.gcTime);
  }

  /** For an entry that has ended. The last one takes the timer with it. */
  delete(entry: Expiring): void {
    this.#unused.delete(entry);
    if (this.#unused.size) return;
    this.#timer?.unsubscribe();
    this.#timer = undefined;
  }

  #checkAfter(ms: number): void {
    this.#timer = this.background.cleanUpAfter(ms, () => this.#check());
  }

  #check(): void {
    for (const [entry, { age }] of this.#unused) {
      if (age < this.gcTime) return this.#checkAfter(this.gcTime - age);
      entry.drop();
    }
    this.#timer = undefined;
  }
}
