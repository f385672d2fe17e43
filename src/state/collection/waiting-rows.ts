import type { ChannelCall } from '../runtime/outbox-channel';
import { Change, collectChanges, noteChange } from '../store/pending';
import { batch } from '../stream/scheduler';
import { equal, Fields } from '../values/equal';
import type { RowReducer } from './collection-types';
import type { Views } from './views';

/** What is stored with a write, besides what the user entered. */
export interface Extra<T> {
  /** The preview of a new row, or the row that an edit starts from. */
  readonly row?: T;
  /** The ids of the rows that looked like a new one when it was made. */
  readonly twins?: readonly unknown[];
}

/** The writes that wait for one row, in call order. */
interface Lane<T> {
  readonly calls: Map<string, ChannelCall>;
  /** Its last result, so that a row stays the same object while other rows change. */
  last?: { readonly from: T; readonly to: T | undefined };
}

/**
 * Shows a collection's waiting writes on top of its rows. They are one change, not one each: a queue
 * of thousands then costs one pass over a list.
 */
export class WaitingRows<T, Id, P, C> {
  /** By the row's key. */
  readonly #lanes = new Map<unknown, Lane<T>>();
  readonly #creates = new Map<unknown, ChannelCall>();
  /** The app's own pending changes, by the row's key. */
  readonly #ownChanges = new Set<{ readonly key: unknown; readonly reducer: RowReducer<T> }>();
  /** The row that each create in doubt was taken for, which may since have been edited. */
  readonly #recognised = new Map<string, unknown>();
  /** The lists that have the writes in them already, so that a repeat changes nothing. */
  readonly #results = new WeakSet<readonly T[]>();
  readonly #changes: Change[] = [];
  #isOutdated = false;

  constructor(
    private readonly views: Views<T, Id, P, C>,
    private readonly place?: (rows: readonly T[], row: T, params: P) => readonly T[],
  ) {}

  get hasNewRows(): boolean {
    return this.#creates.size > 0;
  }

  /** The row that stands for one which is still to be created. */
  previewOf(key: unknown): T | undefined {
    return extraOf<T>(this.#creates.get(key)).row;
  }

  /** The keys of the rows, confirmed or not, that have these fields. */
  lookAlikes(fields: unknown): unknown[] {
    const loaded = this.views.lists.cached().flatMap(({ data }) => data.rows);
    const previews = Array.from(this.#creates.values(), (call) => extraOf<T>(call).row as T);
    const rows = [...loaded, ...previews].filter((row) => looksLike(row, fields));
    return [...new Set(rows.map((row) => this.views.keyOf(row)))];
  }

  set(key: unknown, call: ChannelCall): void {
    const lane: Lane<T> = this.#lanes.get(key) ?? { calls: new Map() };
    const before = lane.calls.get(call.id);
    this.#lanes.set(key, lane);
    lane.calls.set(call.id, call);
    const isCreate = call.action === 'create' && extraOf(call).row !== undefined;
    if (isCreate) this.#creates.set(key, call);
    if (before && equal(before.arg, call.arg) && (!isCreate || before.tried === call.tried)) return;
    lane.last = undefined;
    this.#isOutdated = true;
  }

  /** Says whether the call was there. */
  delete(key: unknown, id: string): boolean {
    const lane = this.#lanes.get(key);
    if (!lane?.calls.delete(id)) return false;
    lane.last = undefined;
    this.#recognised.delete(id);
    if (!lane.calls.size) this.#lanes.delete(key);
    if (this.#creates.get(key)?.id === id) this.#creates.delete(key);
    this.#isOutdated = true;
    return true;
  }

  /** The waiting writes move on top of the app's own changes, so a preview has to carry those. */
  optimistic(key: unknown, reducer: RowReducer<T>): Change {
    const own = { key, reducer };
    this.#ownChanges.add(own);
    const end = (): void => {
      if (!this.#ownChanges.delete(own) || !this.#creates.has(key)) return;
      this.#isOutdated = true;
      batch(() => this.show());
    };
    return noteChange({ commit: end, rollback: end });
  }

  /** Call it in the same batch as `set` and `delete`. */
  show(): void {
    if (!this.#isOutdated) return;
    this.#isOutdated = false;
    const { lists, details } = this.views;
    for (const change of this.#changes.splice(0)) change.rollback();
    if (!this.#lanes.size) return;
    // Collected here, so that no command which is opening its own changes takes them for those.
    collectChanges(this.#changes, () => {
      lists.optimistic((rows, params) => this.#inList(rows, params));
      details.optimistic((row) => (row === undefined ? row : this.#edited(row)));
    });
  }

  #inList(rows: readonly T[], params: P): readonly T[] {
    if (this.#results.has(rows)) return rows;
    const { place } = this;
    const previews = this.#missingFrom(rows).flatMap((call) => this.#shown(this.#preview(call)));
    const kept = rows.flatMap((row) => this.#shown(row));
    const result = place
      ? previews.reduce((all: readonly T[], row) => place(all, row, params), kept)
      : kept.concat(previews);
    this.#results.add(result);
    return result;
  }

  #preview(call: ChannelCall): T | undefined {
    let { row } = extraOf<T>(call);
    for (const { key, reducer } of this.#ownChanges) {
      if (row !== undefined && this.views.keyOf(row) === key) row = reducer(row);
    }
    return row;
  }

  #shown(row: T | undefined): T[] {
    const edited = row === undefined ? row : this.#edited(row);
    return edited === undefined ? [] : [edited];
  }

  /** The new rows that a list lacks. One whose answer was lost may be there, under an unknown id. */
  #missingFrom(rows: readonly T[]): ChannelCall[] {
    if (!this.#creates.size) return [];
    const { views } = this;
    const present = new Set(rows.map((row) => views.keyOf(row)));
    const taken = new Set<T>();
    const hasArrived = (call: ChannelCall): boolean => {
      const twins = (extraOf(call).twins ?? []).map((id) => views.keys.keyOf(id as Id));
      const isIt = (row: T): boolean =>
        looksLike(row, call.arg) && !taken.has(row) && !twins.includes(views.keyOf(row));
      const row = rows.find((other) => !this.#creates.has(views.keyOf(other)) && isIt(other));
      if (row === undefined) return present.has(this.#recognised.get(call.id));
      taken.add(row);
      this.#recognised.set(call.id, views.keyOf(row));
      return true;
    };
    return [...this.#creates]
      .filter(([key, call]) => !present.has(key) && !(call.tried && hasArrived(call)))
      .map(([, call]) => call);
  }

  #edited(row: T): T | undefined {
    const lane = this.#lanes.get(this.views.keyOf(row));
    if (!lane) return row;
    if (lane.last?.from === row) return lane.last.to;
    let to: T | undefined = row;
    for (const { action, arg } of lane.calls.values()) {
      if (action === 'remove') to = undefined;
      if (action === 'update' && to !== undefined) {
        to = this.views.editedButForId(to, arg as Partial<T>);
      }
    }
    lane.last = { from: row, to };
    return to;
  }
}

export function extraOf<T>(call: ChannelCall | undefined): Extra<T> {
  return call?.extra ?? {};
}

/** Whether a row has those of the fields that it has at all, give or take a server's tidying. */
function looksLike(row: unknown, fields: unknown): boolean {
  const tidy = (value: unknown): unknown =>
    typeof value === 'string' ? value.trim().toLowerCase() : (value ?? '');
  const names = Object.keys(fields ?? {}).filter((name) => name in (row as Fields));
  const isSame = (name: string): boolean =>
    equal(tidy((row as Fields)[name]), tidy((fields as Fields)[name]));
  return names.length > 0 && names.every(isSame);
}
