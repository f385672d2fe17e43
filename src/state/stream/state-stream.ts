import { Injector, Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { BehaviorSubject, Observable, skipWhile, Subscriber } from 'rxjs';
import { Maybe, NONE } from '../values/none';
import { announce, batch, enqueue, isIdle, later } from './scheduler';

/** How the maker of a stream learns of its watchers: subscribers, and dependents that have any. */
export interface WatchHooks {
  /** The first watcher has come. What this returns is called when the last has gone. */
  start?(): () => void;
  /** A watcher has come, the first or another. */
  join?(): void;
}

/**
 * An Observable that always has a value. A subscriber gets it at once, then each change, in order
 * and with no repeats. It completes when the injector that it came from is destroyed.
 */
export class StateStream<T> extends Observable<T> {
  /** @internal The scheduler's own. */
  isWritten = false;

  readonly #read: () => T;
  readonly #sources: readonly StateStream<unknown>[];
  readonly #hooks?: WatchHooks;
  #ended = false;
  #watchers = 0;

  // An unwatched stream holds none of these, and its sources do not know it: nothing can leak.
  #subject?: BehaviorSubject<unknown>;
  #dependents?: Set<StateStream<unknown>>;
  #stop?: () => void;
  #lastCaptured: unknown = NONE;

  /** @internal `read` gives the value. It is read again whenever one of `sources` changes. */
  constructor(read: () => T, sources: readonly StateStream<unknown>[], hooks?: WatchHooks) {
    super((subscriber) => this.#addSubscriber(subscriber));
    this.#read = read;
    this.#sources = sources;
    this.#hooks = hooks;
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
    let input: Maybe<T> = NONE;
    let output: R;
    const read = (): R => {
      const value = this.value;
      if (Object.is(value, input)) return output;
      const next = project(value);
      const unchanged = input !== NONE && equal?.(output, next);
      if (!unchanged) output = next;
      input = value;
      return output;
    };
    return new StateStream(read, [this]);
  }

  /** The same state, with no way to write it. */
  asReadonly(): StateStream<T> {
    return this.select((value) => value);
  }

  /** A signal that watches this stream for as long as the calling component or service lives. */
  asSignal(options?: { injector?: Injector }): Signal<T> {
    return toSignal(this, { ...options, requireSync: true });
  }

  /** @internal Call it after anything that `read` depends on has changed, other than a source. */
  changed(): void {
    announce(this);
  }

  /** @internal The scheduler calls it: queues the value if it is new, and asks the dependents. */
  capture(): void {
    if (!this.#watchers) return;
    const value = this.#readOrFail();
    if (Object.is(value, this.#lastCaptured)) return;
    this.#lastCaptured = value;
    const subject = this.#subject;
    if (subject) enqueue(() => subject.next(value));
    this.#dependents?.forEach((dependent) => dependent.capture());
  }

  /** @internal Makes this a source of `dependent`, until the returned function is called. */
  link(dependent: StateStream<unknown>): () => void {
    this.#addDependent(dependent);
    return () => this.#removeDependent(dependent);
  }

  /** @internal Completes this stream and those derived from it. */
  end(): void {
    if (this.#ended) return;
    this.#ended = true;
    later(() => this.#subject?.complete());
    this.#dependents?.forEach((dependent) => dependent.end());
  }

  /** If reading throws, the subscribers of now get the error, and later ones a new subject. */
  #readOrFail(): Maybe<T> {
    try {
      return this.#read();
    } catch (error) {
      const subject = this.#subject;
      this.#subject = undefined;
      later(() => subject?.error(error));
      return NONE;
    }
  }

  #addSubscriber(subscriber: Subscriber<T>): void {
    this.#subject ??= new BehaviorSubject(this.#lastCaptured);
    const subject = this.#subject as BehaviorSubject<T>;
    batch(() => {
      this.#addWatcher();
      // Gives a new subject its value.
      this.changed();
      subscriber.add(() => this.#removeWatcher());
    });

    const current = this.#read();
    if (this.#ended) {
      subscriber.next(current);
      subscriber.complete();
    } else if (isIdle()) {
      // In the queue, so that a subscriber who writes on its first value hears of that afterwards.
      later(() => subject.subscribe(subscriber));
    } else {
      // In mid-update the subject lags behind `value`: join it once it has caught up.
      const news$ = subject.pipe(skipWhile((value) => Object.is(value, current)));
      later(() => news$.subscribe(subscriber));
      subscriber.next(current);
    }
  }

  #addDependent(dependent: StateStream<unknown>): void {
    this.#dependents ??= new Set();
    this.#dependents.add(dependent);
    this.#addWatcher();
    if (this.#ended) dependent.end();
  }

  #removeDependent(dependent: StateStream<unknown>): void {
    this.#dependents?.delete(dependent);
    this.#removeWatcher();
  }

  #addWatcher(): void {
    this.#watchers++;
    if (this.#watchers === 1) {
      for (const source of this.#sources) source.#addDependent(this);
      this.#stop = this.#hooks?.start?.();
      this.changed();
    }
    this.#hooks?.join?.();
  }

  #removeWatcher(): void {
    this.#watchers--;
    if (this.#watchers) return;
    const stop = this.#stop;
    this.#stop = undefined;
    this.#subject = undefined;
    this.#lastCaptured = NONE;
    stop?.();
    for (const source of this.#sources) source.#removeDependent(this);
  }
}
