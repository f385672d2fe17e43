import {
  DestroyRef,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  InjectionToken,
  Injector,
} from '@angular/core';
import { NEVER, Observable, of, Subject, Subscription } from 'rxjs';
import { batch, later } from '../stream/scheduler';
import { StateStream } from '../stream/state-stream';

/** The options that every `create…` function takes. */
export interface StateOptions {
  /** Names it in error messages and in the devtools. */
  readonly name?: string;
  /** Leaves it alone in `resetAll()`: for state that belongs to the device, not to the user. */
  readonly keepOnReset?: boolean;
}

/** What the parts of one app share. */
export const APP = /* @__PURE__ */ new InjectionToken(ngDevMode ? 'State app' : '', {
  factory: () => {
    /** Emits at each `resetAll()`, and completes with the app. */
    const resets = new Subject<void>();
    inject(DestroyRef).onDestroy(() => resets.complete());
    return { resets, injector: inject(EnvironmentInjector) };
  },
});

/** Ties a store, query or the like to its injector and to `resetAll()`. */
export class Owner {
  readonly app = inject(APP);
  readonly injector = inject(Injector);
  /** Ends with the injector, and so ends every stream that has it as a source. */
  readonly life = new StateStream(() => undefined, []);
  /** Is unsubscribed with the injector. */
  readonly held = new Subscription();
  readonly resets$: Observable<void>;
  readonly label: string;

  constructor(
    kind: string,
    readonly options: StateOptions = {},
  ) {
    this.label = options.name ? `${kind} "${options.name}"` : kind;
    this.resets$ = options.keepOnReset ? NEVER : this.app.resets;
    inject(DestroyRef).onDestroy(() =>
      batch(() => {
        this.life.end();
        this.held.unsubscribe();
      }),
    );
  }

  /** Calls `next` with each value of `source$`, for as long as the injector lives. */
  listen<T>(source$: Observable<T> | undefined, next: (value: T) => void): void {
    this.held.add(source$?.subscribe({ next, error: this.report }));
  }

  /** Hands over an error that has no caller to be thrown to. */
  readonly report = (error: unknown): void => {
    const { injector } = this.app;
    // Looked up late, because an app's ErrorHandler may itself own a store. Called as a subscriber,
    // so that one which throws does not stop the queue.
    later(() =>
      of(error).subscribe(() =>
        injector.destroyed
          ? console.error(error)
          : injector.get(ErrorHandler, new ErrorHandler()).handleError(error),
      ),
    );
  };

  /** Runs the app's code where a fault in it must not stop ours. */
  attempt<R>(work: () => R): R | void {
    try {
      return work();
    } catch (error) {
      this.report(error);
    }
  }
}
