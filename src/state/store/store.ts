import { assertInInjectionContext } from '@angular/core';
import { identity, Observable, scan, Subscriber, Subscription, takeUntil, tap } from 'rxjs';
import { inspect } from '../runtime/inspect';
import { lock } from '../values/lock';
import { Owner, StateOptions } from '../runtime/owner';
import { Patch, patched } from '../values/patched';
import { addLayer, Change, Layers, overlay, Reducer } from './pending';
import { assertNoLoop, later } from '../stream/scheduler';
import { StateStream } from '../stream/state-stream';

/** One value, and the ways to change it. */
export class Store<T> extends StateStream<T> {
  /** @internal The state without its pending changes. */
  confirmed: T;
  /** @internal Called after each write. */
  afterWrite?: () => void;

  #reducing = false;
  #failure?: { error: unknown };
  #reducers!: Subscriber<Reducer<T>>;
  #layers?: Layers<T>;

  /** @internal */
  constructor(
    /** @internal */ readonly initial: T,
    /** @internal */ readonly owner: Owner,
  ) {
    super(() => overlay(this.confirmed, this.#layers), [owner.life]);
    this.confirmed = ngDevMode ? lock(initial) : initial;
    // Like a Subject with one subscriber, but cheaper per write.
    new Observable<Reducer<T>>((reducers) => void (this.#reducers = reducers))
      .pipe(scan((state, reducer) => this.#reduce(state, reducer), initial))
      .subscribe();
    owner.listen(owner.resets$, () => this.reset());
  }

  set(value: T): void {
    this.update(() => value);
  }

  /** Writes what `reducer` returns. If it throws, nothing changes and the caller gets the error. */
  update(reducer: Reducer<T>): void {
    assertNoLoop(this.owner);
    this.#write(reducer);
  }

  /** Changes some fields of an object. Emits nothing if they have those values already. */
  patch(partial: Patch<T>): void {
    this.update((state) => patched(state, partial));
  }

  /** Goes back to the initial value, and drops the pending changes. */
  reset(): void {
    this.#layers?.clear();
    this.set(this.initial);
  }

  /** The same state, with no way to write it. */
  asReadonly(): StateStream<T> {
    return this.select(identity);
  }

  /**
   * Folds each value of `source$` into the state, until the store ends or the result is
   * unsubscribed. Errors go to `ErrorHandler`. `resetAll()` subscribes afresh to a source that is
   * still open, so connect reads and events, never a write request.
   */
  connect<V>(source$: Observable<V>, reducer: (state: T, value: V) => T): Subscription {
    const { owner } = this;
    const connection = new Subscription();
    const listen = (): void => {
      if (connection.closed) return;
      let restarting = false;
      const resets$ = owner.resets$.pipe(tap(() => (restarting = true)));
      connection.add(
        source$.pipe(takeUntil(resets$)).subscribe({
          next: (value) => owner.attempt(() => this.update((state) => reducer(state, value))),
          error: owner.report,
          complete: () => (restarting ? later(listen) : connection.unsubscribe()),
        }),
      );
    };
    owner.held.add(connection);
    listen();
    return connection;
  }

  /** Shows a change on top of the confirmed state. `reducer` may run again, so keep it pure. */
  optimistic(reducer: Reducer<T>): Change {
    const layers = (this.#layers ??= new Set());
    return addLayer(this.owner, layers, this.confirmed, reducer, (next) => this.#write(next));
  }

  /** @internal With no subscriber of its own, it leaves the comparing to its selections. */
  override capture(): void {
    if (this.subscribed) super.capture();
    else this.passOn();
  }

  #write(reducer: Reducer<T>): void {
    if (ngDevMode && this.#reducing) {
      throw new Error(`${this.owner.label} was written by its own reducer: return the new state.`);
    }
    if (ngDevMode) this.#reducing = true;
    this.#reducers.next(reducer);
    if (ngDevMode) this.#reducing = false;
    const failure = this.#failure;
    if (failure) {
      this.#failure = undefined;
      throw failure.error;
    }
    this.changed();
    this.afterWrite?.();
  }

  // An error inside `scan` would end the store, so it is carried round to the caller.
  #reduce(state: T, reducer: Reducer<T>): T {
    try {
      return (this.confirmed = ngDevMode ? lock(reducer(state)) : reducer(state));
    } catch (error) {
      this.#failure = { error };
      return state;
    }
  }
}

/**
 * Creates a store that lives as long as the current injector.
 *
 * @example
 * private readonly view = createStore({ search: '', page: 1 });
 */
export function createStore<T>(initial: T, options?: StateOptions): Store<T> {
  if (ngDevMode) assertInInjectionContext(createStore);
  const store = new Store(initial, new Owner('Store', options));
  if (ngDevMode) inspect(store.owner, store, (state) => store.set(state));
  return store;
}
