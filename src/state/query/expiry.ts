import { asyncScheduler, Subscription } from 'rxjs';
import { after } from '../core/retry';

/** A countdown that is cheap to interrupt, since watchers come and go far more often than it ends. */
export class Expiry {
  readonly #ms: number;
  readonly #expire: () => void;
  #deadline?: number;
  #timer?: Subscription;

  constructor(ms: number, expire: () => void) {
    this.#ms = ms;
    this.#expire = expire;
  }

  /** Starts counting, unless it is counting already. */
  start(): void {
    const now = asyncScheduler.now();
    this.#deadline ??= now + this.#ms;
    this.#timer ??= after(this.#deadline - now, () => {
      this.#timer = undefined;
      if (this.#deadline === undefined) return;
      if (asyncScheduler.now() >= this.#deadline) this.#expire();
      else this.start();
    });
  }

  /** Stops counting, and leaves the timer running for the next `start`. */
  interrupt(): void {
    this.#deadline = undefined;
  }

  stop(): void {
    this.#timer?.unsubscribe();
    this.#timer = this.#deadline = undefined;
  }
}
