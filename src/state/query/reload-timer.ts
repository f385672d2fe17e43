import { Subscription, switchMap } from 'rxjs';
import { Moment } from '../runtime/moment';
import type { QueryContext } from './query-context';

/** Times the reloads that nobody asked for, and keeps them out of a server's `Retry-After`. */
export class ReloadTimer<T> {
  #running?: { readonly interval: number; readonly subscription: Subscription };
  #hold?: { readonly since: Moment; readonly ms: number };
  /** Whether a reload was put off because of the hold. */
  #putOff = false;

  constructor(
    private readonly context: QueryContext<T>,
    private readonly entry: { invalidate(): void },
  ) {}

  /** The ms for which the server still wants to be left alone. */
  get heldFor(): number {
    return this.#hold ? Math.max(0, this.#hold.ms - this.#hold.since.age) : 0;
  }

  hold(ms: number): void {
    this.#hold = ms ? { since: new Moment(), ms } : undefined;
  }

  /** Asks for a reload as soon as the hold is over. */
  putOff(): void {
    this.#putOff = true;
  }

  /** Counts down from `pollInterval`, unless it is doing so already. 0 is no polling. */
  run(pollInterval: number): void {
    const interval = this.#putOff ? 1 : pollInterval;
    if (interval === this.#running?.interval) return;
    this.#stopCounting();
    if (!interval) return;

    const { background, page, pollInBackground } = this.context;
    const mayPoll = (): boolean => pollInBackground || (!page.hidden && page.online);
    const subscription = background
      .wait(Math.max(interval, this.heldFor))
      .pipe(switchMap(() => page.once(mayPoll)))
      .subscribe(() => this.entry.invalidate());
    this.#running = { interval, subscription };
  }

  stop(): void {
    this.#putOff = false;
    this.#stopCounting();
  }

  #stopCounting(): void {
    this.#running?.subscription.unsubscribe();
    this.#running = undefined;
  }
}
