import { Pending } from '../core/pending';
import { StateStream } from '../core/state-stream';

/** A row's place in the table. It lasts while the row is confirmed or has a pending change. */
export interface Slot<T, Id> {
  readonly id: Id;
  confirmed: T | undefined;
  shown: T | undefined;
  pending: Pending<T | undefined> | undefined;
  /** Where it stands in the list that was last built. */
  index: number;
  /** The streams that watch it while it shows: this spares each change a look-up. */
  streams: StateStream<unknown>[] | undefined;
}

/** Holds the rows of an entity store, and wakes the streams that a change concerns. */
export class Table<T, Id> {
  slots = new Map<Id, Slot<T, Id>>();
  readonly all$: StateStream<readonly T[]>;
  readonly ids$: StateStream<readonly Id[]>;

  private readonly watched = new Map<Id, StateStream<unknown>[]>();
  #rows: readonly T[] = [];
  #ids: readonly Id[] = [];
  #rowsOutdated = false;
  #idsOutdated = false;
  /** Slots whose row was swapped since `rows` was built. Copying it beats building it again. */
  private edited: Slot<T, Id>[] = [];
  readonly #sources: StateStream<unknown>[];

  constructor(life: StateStream<unknown>) {
    this.#sources = [life];
    this.all$ = new StateStream(() => this.#readRows(), this.#sources);
    this.ids$ = new StateStream(() => this.#readIds(), this.#sources);
  }

  one(id: Id): StateStream<T | undefined> {
    // The same stream while it is watched, so that `one(id) | async` does not subscribe anew.
    const watched = this.watched.get(id)?.[0] as StateStream<T | undefined> | undefined;
    return (
      watched ??
      new StateStream(
        () => this.slots.get(id)?.shown,
        this.#sources,
        (stream) => this.#watch(id, stream),
      )
    );
  }

  /** The slot of `id`. A new one joins the table when it is `put`. */
  slot(id: Id): Slot<T, Id> {
    return (
      this.slots.get(id) ?? {
        id,
        confirmed: undefined,
        shown: undefined,
        pending: undefined,
        index: -1,
        streams: undefined,
      }
    );
  }

  /** Sets what is confirmed for a slot, and shows it with the slot's pending changes on top. */
  put(slot: Slot<T, Id>, confirmed: T | undefined): void {
    const before = slot.shown;
    if (!slot.pending?.layers.size) slot.pending = undefined;
    if (confirmed === undefined && !slot.pending) this.slots.delete(slot.id);
    else if (before === undefined) this.slots.set(slot.id, slot);
    slot.confirmed = confirmed;
    slot.shown = slot.pending ? slot.pending.over(confirmed) : confirmed;
    if (slot.shown === before) return;

    if (before === undefined || slot.shown === undefined) {
      slot.streams = this.watched.get(slot.id);
      this.#reshape();
    } else {
      if (this.all$.watchers && !this.#rowsOutdated) this.edited.push(slot);
      else this.#rowsOutdated = true;
      this.all$.changed();
    }
    slot.streams?.forEach((stream) => stream.changed());
  }

  /** Makes `ids` the confirmed rows, in that order. */
  replace(ids: readonly Id[], rowAt: (old: T | undefined, index: number) => T | undefined): void {
    const old = this.slots;
    // A first load, and most reloads, neither move nor drop a row, and need no new map.
    const kept = [...old.values()];
    if (kept.every((slot, index) => slot.id === ids[index])) {
      return ids.forEach((id, index) => {
        const slot = kept[index] ?? this.slot(id);
        this.put(slot, rowAt(slot.confirmed, index));
      });
    }
    const slots = new Map<Id, Slot<T, Id>>();
    ids.forEach((id, index) => {
      const slot = slots.get(id) ?? this.slot(id);
      slots.set(id, slot);
      this.put(slot, rowAt(slot.confirmed, index));
    });
    for (const slot of old.values()) {
      if (slots.has(slot.id)) continue;
      this.put(slot, undefined);
      if (slot.pending) slots.set(slot.id, slot);
    }
    this.slots = slots;
    this.#reshape();
  }

  #reshape(): void {
    this.#rowsOutdated = this.#idsOutdated = true;
    this.all$.changed();
    this.ids$.changed();
  }

  #watch(id: Id, stream: StateStream<unknown>): () => void {
    this.#setWatched(id, this.watched.get(id)?.concat(stream) ?? [stream]);
    return () =>
      this.#setWatched(
        id,
        this.watched.get(id)?.filter((other) => other !== stream),
      );
  }

  #setWatched(id: Id, streams?: StateStream<unknown>[]): void {
    if (streams?.length) this.watched.set(id, streams);
    else this.watched.delete(id);
    this.slot(id).streams = streams;
  }

  #readRows(): readonly T[] {
    if (this.#rowsOutdated) {
      const rows: T[] = [];
      for (const slot of this.slots.values()) {
        if (slot.shown !== undefined) slot.index = rows.push(slot.shown) - 1;
      }
      this.#rows = keepIfSame(this.#rows, rows);
    } else if (this.edited.some((slot) => slot.shown !== this.#rows[slot.index])) {
      const rows = this.#rows.slice();
      for (const slot of this.edited) rows[slot.index] = slot.shown as T;
      this.#rows = rows;
    }
    this.#rowsOutdated = false;
    this.edited = [];
    return ngDevMode ? Object.freeze(this.#rows) : this.#rows;
  }

  #readIds(): readonly Id[] {
    if (this.#idsOutdated) {
      const ids: Id[] = [];
      for (const slot of this.slots.values()) if (slot.shown !== undefined) ids.push(slot.id);
      this.#ids = keepIfSame(this.#ids, ids);
      this.#idsOutdated = false;
    }
    return ngDevMode ? Object.freeze(this.#ids) : this.#ids;
  }
}

function keepIfSame<V>(old: readonly V[], fresh: readonly V[]): readonly V[] {
  return old.length === fresh.length && old.every((item, i) => item === fresh[i]) ? old : fresh;
}
