import {
  DestroyRef,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  InjectionToken,
  Injector,
  runInInjectionContext,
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
export const APP = /* @__PURE__ */ new InjectionToken('State app', {
  factory: () => {
    /** Emits at each `resetAll()`, and completes with the app. */
    const resets = new Subject<void>();
    const life = new StateStream(() => undefined, []);
    inject(DestroyRef).onDestroy(() => {
      resets.complete();
      life.end();
    });
    return { resets, life, injector: inject(EnvironmentInjector) };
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
  /** What error messages call it, such as `Store "cart"`. */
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

  /** Whether the injector has been destroyed. */
  get ended(): boolean {
    return this.held.closed;
  }

  /** Calls `next` with each value of `source$`, for as long as the injector lives. */
  listen<T>(source$: Observable<T> | undefined, next: (value: T) => void): void {
    this.held.add(source$?.subscribe({ next, error: (error) => this.report(error) }));
  }

  /** Runs the app's code so that it can call `inject()`, while the injector lives. */
  inContext<R>(work: () => R): R {
    // An injector that is being destroyed says so before it tells us.
    const gone = this.ended || (this.injector as Partial<EnvironmentInjector>).destroyed;
    return gone ? work() : runInInjectionContext(this.injector, work);
  }

  /** Runs the app's code where a fault in it must not stop ours. */
  attempt<R>(work: () => R): R | undefined {
    try {
      return work();
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }

  /** Hands `ErrorHandler` an error that has no caller to be thrown to. */
  report(error: unknown): void {
    const { injector } = this.app;
    const handle = (): void => {
      // Looked up late, because an app's ErrorHandler may itself own a store.
      const handler = injector.destroyed ? null : injector.get(ErrorHandler, null);
      (handler ?? new ErrorHandler()).handleError(error);
    };
    // As a subscriber, so that what a handler throws is RxJS's to report, and not the writer's.
    later(() => of(error).subscribe(handle));
  }
}
