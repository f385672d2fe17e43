import { StateStream } from '../stream/state-stream';
import { lockList, lockRow } from '../values/lock';
import { keepIfSame } from '../values/shallow';

/** The rows that show, in order, and the streams of them. A change wakes only those it concerns. */
export class Table<T, Id> {
  /** An `undefined` in here does not show: it keeps a place for a row that may come back. */
  places = new Map<Id, T | undefined>();

  readonly all$: StateStream<readonly T[]>;
  readonly ids$: StateStream<readonly Id[]>;

  readonly #life: StateStream<unknown>;
  readonly #watched = new Map<Id, StateStream<T | undefined>>();
  readonly #rows = new LazyList(() => [...this.places.values()].filter((row) => row !== undefined));
  readonly #ids = new LazyList(() =>
    [...this.places.keys()].filter((id) => this.places.get(id) !== undefined),
  );
  #listIsWatched = false;

  constructor(life: StateStream<unknown>) {
    const start = (): (() => void) => {
      this.#listIsWatched = true;
      return () => (this.#listIsWatched = false);
    };
    this.#life = life;
    this.all$ = new StateStream(() => this.#rows.read(), [life], { start });
    this.ids$ = new StateStream(() => this.#ids.read(), [life]);
  }

  /** The same stream while it is watched, so that `one(id) | async` does not subscribe anew. */
  one(id: Id): StateStream<T | undefined> {
    const watched = this.#watched;
    const start = (): (() => void) => {
      // Of two streams made for one id before either was watched, the second follows the first.
      const first = watched.get(id);
      if (first) return first.link(stream);
      watched.set(id, stream);
      return () => watched.delete(id);
    };
    const stream =
      watched.get(id) ?? new StateStream(() => this.places.get(id), [this.#life], { start });
    return stream;
  }

  /** Shows `row` under `id`. No row removes the place too, unless `keepPlace` is true. */
  set(id: Id, row: T | undefined, keepPlace: boolean): void {
    const before = this.places.get(id);
    if (row !== undefined || keepPlace) this.places.set(id, row);
    else this.places.delete(id);
    if (row === before) return;

    if (before === undefined || row === undefined) {
      this.#rowsMoved();
    } else {
      if (this.#listIsWatched) this.#rows.swap(before, row);
      else this.#rows.expire();
      this.all$.changed();
    }
    this.#watched.get(id)?.changed();
  }

  /** Shows these rows under these ids, and no others. */
  fill(ids: readonly Id[], rows: readonly T[]): void {
    const before = this.places;
    this.places = new Map();
    ids.forEach((id, index) => this.places.set(id, lockRow(rows[index])));
    this.#rowsMoved();
    if (!this.#watched.size) return;
    for (const id of [...before.keys(), ...ids]) this.#watched.get(id)?.changed();
  }

  /** Puts the places with these ids first, in this order. */
  putFirst(ids: Iterable<Id>): void {
    const before = this.places;
    this.places = new Map();
    for (const id of [...ids, ...before.keys()]) this.places.set(id, before.get(id));
    this.#rowsMoved();
  }

  /** Gives `id` the place in front of `other`, if that has one. */
  placeBefore(id: Id, other: Id): void {
    const order = [...this.places.keys()].filter((each) => each !== id);
    if (!order.includes(other)) return;
    order.splice(order.indexOf(other), 0, id);
    this.putFirst(order);
  }

  #rowsMoved(): void {
    this.#rows.expire();
    this.#ids.expire();
    this.all$.changed();
    this.ids$.changed();
  }
}

/** An array that is built only when it is read, and stays the same array while its items do. */
class LazyList<T> {
  readonly #build: () => readonly T[];
  #lastRead: readonly T[] = [];
  #current?: readonly T[];

  constructor(build: () => readonly T[]) {
    this.#build = build;
  }

  read(): readonly T[] {
    this.#current ??= keepIfSame(this.#lastRead, this.#build());
    this.#lastRead = lockList(this.#current);
    return this.#current;
  }

  expire(): void {
    this.#current = undefined;
  }

  /** For one edit between two reads, a copy of the last array is far cheaper than a new one. */
  swap(before: T, after: T): void {
    if (this.#current !== this.#lastRead) return this.expire();
    const copy = this.#lastRead.slice();
    copy[copy.indexOf(before)] = after;
    this.#current = copy;
  }
}
