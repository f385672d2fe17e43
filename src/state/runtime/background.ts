import { inject, InjectionToken, NgZone } from '@angular/core';
import { asyncScheduler, Observable, Subscription } from 'rxjs';
import { LONGEST_TIMER, wait } from '../operators/wait';

/**
 * Runs what may go on for as long as the app does: polling, clean-up, connections. Under zone.js, a
 * timer in Angular's zone would keep the app from ever being stable, so these stay outside it.
 */
export class Background {
  readonly #zone = inject(NgZone, { optional: true });

  /** Subscribes outside Angular's zone, and delivers inside it, so that views update. */
  run<T>(source$: Observable<T>): Observable<T> {
    return new Observable((subscriber) =>
      this.outside(() =>
        source$.subscribe({
          next: (value) => this.inside(() => subscriber.next(value)),
          error: (error) => this.inside(() => subscriber.error(error)),
          complete: () => this.inside(() => subscriber.complete()),
        }),
      ),
    );
  }

  /** Emits after `ms`. */
  wait(ms: number): Observable<unknown> {
    return this.run(wait(ms));
  }

  /** Does clean-up after `ms`. It changes nothing that shows, so no view is checked. */
  cleanUpAfter(ms: number, work: () => void): Subscription {
    if (ms > LONGEST_TIMER) return Subscription.EMPTY;
    return this.outside(() => asyncScheduler.schedule(work, ms));
  }

  outside<R>(work: () => R): R {
    return this.#zone ? this.#zone.runOutsideAngular(work) : work();
  }

  inside<R>(work: () => R): R {
    return this.#zone ? this.#zone.run(work) : work();
  }
}

export const BACKGROUND = /* @__PURE__ */ new InjectionToken('Background', {
  factory: () => new Background(),
});
