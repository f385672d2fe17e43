import { ɵREQUESTS_CONTRIBUTE_TO_STABILITY as WAITS_FOR_REQUESTS } from '@angular/common/http';
import { EnvironmentInjector, inject, InjectionToken, NgZone, PendingTasks } from '@angular/core';
import { StateStream } from '../stream/state-stream';
import { APP } from './owner';

/** Counts one kind of work in flight. While there is any, Angular is not stable. */
export class Counter {
  readonly #app = inject(APP);
  #count = 0;
  #endTask?: () => void;

  readonly count$ = new StateStream(() => this.#count, [this.#app.life]);

  add(step: 1 | -1): void {
    this.#count += step;
    if (this.#count) {
      this.#endTask ??= beginTask(this.#app.injector);
    } else {
      this.#endTask?.();
      this.#endTask = undefined;
    }
    this.count$.changed();
  }
}

/** What the queries and commands of one app are doing. Users read it through `StateActivity`. */
export const WORK = /* @__PURE__ */ new InjectionToken('Work', {
  factory: () => ({ fetching: new Counter(), saving: new Counter(), retrying: new Counter() }),
});

function beginTask(injector: EnvironmentInjector): (() => void) | undefined {
  // Every app has an NgZone, even without zone.js. A bare injector has no stability to wait for.
  if (injector.destroyed || !injector.get(NgZone, null)) return undefined;
  // `provideHttpClientTesting()` turns this off, so that a spec can await `whenStable()` and only
  // then answer the request. A query must not undo that.
  return injector.get(WAITS_FOR_REQUESTS) ? injector.get(PendingTasks).add() : undefined;
}
