import { Injector, Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { BehaviorSubject, Observable, skipWhile, Subscriber } from 'rxjs';
import { announce, batch, enqueue, isIdle, later } from './scheduler';

/** Stands where there is no value, since `undefined` is a value like any other. */
export const NONE = Symbol();

/**
 * An Observable that always has a value. A subscriber gets it at once, then each change, in order
 * and with no repeats. It completes when the injector that it came from is destroyed.
 */
export class StateStream<T> extends Observable<T> {
  /** @internal */
  ended = false;
  /** @internal How many subscribers and watched dependents it has. */
  watchers = 0;
  /** @internal Whether the open batch has it on its list. */
  touched = false;

  readonly #read: () => T;
  readonly #sources: readonly StateStream<unknown>[];
  readonly #start?: (self: StateStream<unknown>) => () => void;

  // An unwatched stream holds none of these, and its sources do not know it: nothing can leak.
  #subject?: BehaviorSubject<unknown>;
  #dependents?: Set<StateStream<unknown>>;
  #stop?: () => void;
  #sent: unknown = NONE;

  /** @internal `start` runs for the first watcher, and what it returns runs after the last. */
  constructor(
    read: () => T,
    sources: readonly StateStream<unknown>[],
    start?: (self: StateStream<unknown>) => () => void,
  ) {
    super((subscriber) => this.#watch(subscriber));
    this.#read = read;
    this.#sources = sources;
    this.#start = start;
  }

  /** The value now. It shows a write as soon as the write returns. */
  get value(): T {
    return this.#read();
  }

  /**
   * A part of this state. `project` runs once per change, however many subscribe. If it throws,
   * only the subscribers of this selection get the error.
   */
  select<R>(project: (value: T) => R, equal?: (a: R, b: R) => boolean): StateStream<R> {
    let input: unknown = NONE;
    let output: R;
    return new StateStream(() => {
      const value = this.#read();
      if (!Object.is(value, input)) {
        const next = project(value);
        if (!equal || input === NONE || !equal(output, next)) output = next;
        input = value;
      }
      return output;
    }, [this]);
  }

  /** A signal that watches this stream for as long as the calling component or service lives. */
  asSignal(options?: { injector?: Injector }): Signal<T> {
    return toSignal(this, { ...options, requireSync: true });
  }

  /** @internal Call after anything that `read` depends on has changed. */
  changed(): void {
    announce(this);
  }

  /** @internal */
  capture(): void {
    if (!this.watchers) return;
    let value: unknown = NONE;
    try {
      value = this.#read();
    } catch (error) {
      const subject = this.#subject;
      this.#subject = undefined;
      later(() => subject?.error(error));
    }
    if (Object.is(value, this.#sent)) return;
    this.#sent = value;
    if (this.#subject) enqueue(this.#subject, value);
    this.passOn();
  }

  /** @internal */
  protected passOn(): void {
    if (this.#dependents) for (const dependent of this.#dependents) dependent.capture();
  }

  /** @internal */
  protected get subscribed(): boolean {
    return !!this.#subject;
  }

  /** @internal Completes this stream and those derived from it. */
  end(): void {
    if (this.ended) return;
    this.ended = true;
    later(() => this.#subject?.complete());
    this.#dependents?.forEach((dependent) => dependent.end());
  }

  /** @internal */
  link(dependent: StateStream<unknown>): void {
    (this.#dependents ??= new Set()).add(dependent);
    this.retain();
    if (this.ended) dependent.end();
  }

  /** @internal */
  unlink(dependent: StateStream<unknown>): void {
    this.#dependents?.delete(dependent);
    this.#release();
  }

  /** @internal */
  protected retain(): void {
    if (this.watchers++) return;
    for (const source of this.#sources) source.link(this);
    this.#stop = this.#start?.(this);
    this.changed();
  }

  #release(): void {
    if (--this.watchers) return;
    const stop = this.#stop;
    this.#subject = this.#stop = undefined;
    this.#sent = NONE;
    stop?.();
    for (const source of this.#sources) source.unlink(this);
  }

  #watch(subscriber: Subscriber<T>): void {
    const subject = (this.#subject ??= new BehaviorSubject(this.#sent)) as BehaviorSubject<T>;
    batch(() => {
      this.retain();
      // Fills a new subject: a store that only had selections has captured no value.
      this.changed();
      subscriber.add(() => this.#release());
    });
    const seen = this.#read();
    if (this.ended) {
      subscriber.next(seen);
      return subscriber.complete();
    }
    if (isIdle()) return later(() => subject.subscribe(subscriber));

    // In mid-update the subject lags behind `value`: join it once it has caught up.
    later(() => subject.pipe(skipWhile((value) => Object.is(value, seen))).subscribe(subscriber));
    subscriber.next(seen);
  }
}
