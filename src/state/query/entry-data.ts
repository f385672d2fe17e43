import { Moment } from '../runtime/moment';
import type { Owner } from '../runtime/owner';
import { Change, PendingChanges, Reducer } from '../store/pending';
import { lock } from '../values/lock';
import { Maybe, NONE } from '../values/none';

/** The data of a cache entry: what is confirmed, and the changes that are pending on top. */
export class EntryData<T> {
  /** How many answers it has taken. */
  answers = 0;

  #confirmed: Maybe<T> = NONE;
  #loadedAt?: Moment;
  #outdated = true;
  #pending?: PendingChanges<Maybe<T>>;
  /** How many of the pending changes span entries. The rest are this entry's own. */
  #shared = 0;
  /** The writes across entries that the answer under way may not know of. */
  #journal?: Reducer<T>[];

  constructor(private readonly owner: Owner) {}

  get confirmed(): Maybe<T> {
    return this.#confirmed;
  }

  get shown(): Maybe<T> {
    return this.#pending ? this.#pending.overlay(this.#confirmed) : this.#confirmed;
  }

  get hasOwnChanges(): boolean {
    return (this.#pending?.size ?? 0) > this.#shared;
  }

  /** Whether an answer that comes now may or may not include some write across entries. */
  get hasUnsureWrites(): boolean {
    return this.#shared > 0 || !!this.#journal?.length;
  }

  /** The ms since it was loaded. */
  get age(): number {
    return this.#loadedAt?.age ?? Infinity;
  }

  /** Stands for the last load: each gives another value. */
  get lastLoad(): unknown {
    return this.#loadedAt;
  }

  isOlderThan(staleTime: number): boolean {
    return this.#outdated || this.age >= staleTime;
  }

  outdate(): void {
    this.#outdated = true;
  }

  /** Takes data from the server. It is not `fresh` if another request is owed already. */
  load(data: T, { fresh }: { fresh: boolean }): void {
    this.set(data);
    this.#loadedAt = new Moment();
    this.#outdated = !fresh;
  }

  set(data: Maybe<T>): void {
    this.#confirmed = lock(data);
  }

  /** What `reducer` makes of the confirmed data, if there is any. It writes nothing. */
  preview(reducer: Reducer<T>): Maybe<T> {
    return onceLoaded(reducer)(this.#confirmed);
  }

  /** Opens a change of this entry's own. `changed` is called now, and when it ends. */
  openOwn(reducer: Reducer<T>, changed: () => void): Change {
    this.#pending ??= new PendingChanges(this.owner);
    return this.#pending.open(this.#confirmed, onceLoaded(reducer), (confirm) => {
      this.set(confirm(this.#confirmed));
      changed();
    });
  }

  /** Opens this entry's part of a change across entries. `changed` is called when it ends. */
  openShared(reducer: Reducer<T>, changed: () => void): Change {
    this.#pending ??= new PendingChanges(this.owner);
    const layer = this.#pending.add(this.#confirmed, onceLoaded(reducer));
    this.#shared++;
    const settle = (commit: boolean): void => {
      if (!this.#pending?.delete(layer)) return;
      this.#shared--;
      if (commit) {
        this.set(layer(this.#confirmed));
        this.remember(reducer);
      }
      changed();
    };
    return { commit: () => settle(true), rollback: () => settle(false) };
  }

  /** A request is being sent, which knows of every write so far. */
  startJournal(): void {
    this.#journal = [];
  }

  remember(reducer: Reducer<T>): void {
    this.#journal?.push(reducer);
  }

  /** An answer, with the writes that were made while it was under way. */
  replay(answer: T): T {
    let data = answer;
    for (const reducer of this.#journal ?? []) this.owner.attempt(() => (data = reducer(data)));
    return data;
  }

  endJournal(): void {
    this.#journal = undefined;
  }

  clear(): void {
    this.#confirmed = NONE;
    this.#loadedAt = undefined;
    this.#pending?.clear();
    this.#shared = 0;
  }
}

function onceLoaded<T>(reducer: Reducer<T>): Reducer<Maybe<T>> {
  return (data) => (data === NONE ? NONE : reducer(data));
}
