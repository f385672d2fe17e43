import { assertInInjectionContext } from '@angular/core';
import { BehaviorSubject, Observable, scan, Subject, Subscription, takeUntil, tap } from 'rxjs';
import { inspect } from '../runtime/inspect';
import { Owner, StateOptions } from '../runtime/owner';
import { assertNoLoop, later } from '../stream/scheduler';
import { StateStream } from '../stream/state-stream';
import { lock } from '../values/lock';
import { Patch, patched } from '../values/patched';
import { Change, PendingChanges, Reducer } from './pending';

/** What `scan` makes of an update. An error would end the stream, so it travels as a value. */
interface Step<T> {
  readonly state: T;
  readonly failure?: { readonly error: unknown };
}

/** The hook for a part that keeps a store's state somewhere else, as `persist` does. */
export interface StoreHook<T> {
  readonly owner: Owner;
  readonly initial: T;
  /** The state without its pending changes. */
  confirmed(): T;
  /** Emits after each write. */
  readonly writes$: Observable<void>;
}

/** One value, and the ways to change it. */
export class Store<T> extends StateStream<T> {
  /** @internal */
  readonly hook: StoreHook<T>;

  readonly #owner: Owner;
  readonly #updates = new Subject<Reducer<T>>();
  readonly #confirmed: BehaviorSubject<Step<T>>;
  readonly #pending: PendingChanges<T>;
  readonly #writes = new Subject<void>();
  #reducing = false;

  /** @internal */
  constructor(initial: T, owner: Owner) {
    super(() => this.#pending.overlay(this.#confirmed.value.state), [owner.life]);
    this.#owner = owner;
    this.#pending = new PendingChanges(owner);

    const start: Step<T> = { state: lock(initial) };
    this.#confirmed = new BehaviorSubject(start);
    this.#updates.pipe(scan(applyUpdate, start)).subscribe(this.#confirmed);

    const confirmed = (): T => this.#confirmed.value.state;
    this.hook = { owner, initial, confirmed, writes$: this.#writes };
    owner.listen(owner.resets$, () => this.reset());
  }

  set(value: T): void {
    this.update(() => value);
  }

  /** Writes what `reducer` returns. If it throws, nothing changes and the caller gets the error. */
  update(reducer: Reducer<T>): void {
    assertNoLoop(this.#owner);
    this.#write(reducer);
  }

  /** Changes some fields of an object. Emits nothing if they have those values already. */
  patch(partial: Patch<T>): void {
    this.update((state) => patched(state, partial));
  }

  /** Goes back to the initial value, and drops the pending changes. */
  reset(): void {
    this.#pending.clear();
    this.set(this.hook.initial);
  }

  /**
   * Folds each value of `source$` into the state, until the store ends or the result is
   * unsubscribed. Errors go to `ErrorHandler`. `resetAll()` subscribes afresh to a source that is
   * still open, so connect reads and events, never a write request.
   */
  connect<V>(source$: Observable<V>, reducer: (state: T, value: V) => T): Subscription {
    const owner = this.#owner;
    const connection = new Subscription();
    const listen = (): void => {
      if (connection.closed) return;
      let wasReset = false;
      const resets$ = owner.resets$.pipe(tap(() => (wasReset = true)));
      const subscription = source$.pipe(takeUntil(resets$)).subscribe({
        next: (value) => owner.attempt(() => this.update((state) => reducer(state, value))),
        error: (error) => owner.report(error),
        complete: () => (wasReset ? later(listen) : connection.unsubscribe()),
      });
      connection.add(subscription);
    };
    owner.held.add(connection);
    listen();
    return connection;
  }

  /** Shows a change on top of the confirmed state. `reducer` may run again, so keep it pure. */
  optimistic(reducer: Reducer<T>): Change {
    const { state } = this.#confirmed.value;
    return this.#pending.open(state, reducer, (confirm) => this.#write(confirm));
  }

  #write(reducer: Reducer<T>): void {
    if (this.#reducing) {
      throw new Error(`${this.#owner.label} was written by its own reducer: return the new state.`);
    }
    this.#reducing = true;
    this.#updates.next(reducer);
    this.#reducing = false;

    const { failure } = this.#confirmed.value;
    if (failure) throw failure.error;
    // Subscribers hear through the scheduler's queue, which keeps their order if one of them writes.
    this.changed();
    if (this.#writes.observed) this.#writes.next();
  }
}

function applyUpdate<T>({ state }: Step<T>, reducer: Reducer<T>): Step<T> {
  try {
    return { state: lock(reducer(state)) };
  } catch (error) {
    return { state, failure: { error } };
  }
}

/**
 * Creates a store that lives as long as the current injector.
 *
 * @example
 * private readonly view = createStore({ search: '', page: 1 });
 */
export function createStore<T>(initial: T, options?: StateOptions): Store<T> {
  assertInInjectionContext(createStore);
  const owner = new Owner('Store', options);
  const store = new Store(initial, owner);
  inspect(owner, store, (state) => store.set(state));
  return store;
}
