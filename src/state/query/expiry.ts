import { Subscription } from 'rxjs';
import type { Background } from '../runtime/background';
import { Moment } from '../runtime/moment';

/** Calls `expire` once an entry has been unused for `gcTime`. */
export class Expiry {
  #unusedSince?: Moment;
  #timer?: Subscription;

  constructor(
    private readonly context: { readonly gcTime: number; readonly background: Background },
    private readonly expire: () => void,
  ) {}

  /** The timer is left running, since watchers come and go far more often than it fires. */
  markUsed(): void {
    this.#unusedSince = undefined;
  }

  markUnused(): void {
    const { gcTime, background } = this.context;
    this.#unusedSince ??= new Moment();
    this.#timer ??= background.cleanUpAfter(gcTime - this.#unusedSince.age, () => this.#check());
  }

  /** Ends the timer for good. */
  stop(): void {
    this.#timer?.unsubscribe();
    this.#timer = Subscription.EMPTY;
  }

  #check(): void {
    this.#timer = undefined;
    if (!this.#unusedSince) return;
    if (this.#unusedSince.age >= this.context.gcTime) this.expire();
    else this.markUnused();
  }
}
