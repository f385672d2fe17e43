import { inject } from '@angular/core';
import { Observable, Subject } from 'rxjs';
import type { Owner } from '../runtime/owner';
import { batch } from '../stream/scheduler';
import { LogEdits, LogRecord, PLATFORM } from './platform';
import { FORMAT, isCall, isLive, isSweep, LoggedCall, StoredCall, Sweep } from './stored-call';

/** For how many ms an ended call is kept. */
const KEEP_ENDED = 300_000;

/** The calls to write, by id. */
export type Writes = Map<string, StoredCall>;

export interface Edit {
  /** Runs when `live` is as the disk has it, and no tab can change that. It may run twice. */
  decide?(writes: Writes): void;
  /** Deletes the ended calls now, however young they are. */
  readonly sweep?: boolean;
  saved?(): void;
  failed?(error: unknown): void;
}

/**
 * This tab's copy of the stored calls of all users. To change a call is to store it under the next
 * revision, so a tab catches up by reading what is above the last revision it has seen. Every edit
 * does that first, in the same transaction: no tab ever decides on old news.
 */
export class CallLog {
  /** In call order. */
  readonly live = new Map<string, LoggedCall>();
  readonly #changes = new Subject<readonly LoggedCall[]>();
  /** The calls that are new, or in a new state. */
  readonly changes$ = this.#changes.asObservable();
  /** The revisions of the records that cannot be read. They are left as they are. */
  readonly damaged = new Set<number>();
  revision = 0;

  /** Oldest first. */
  readonly #ended = new Map<string, LoggedCall>();
  readonly #platform = inject(PLATFORM);
  readonly #edits: Edit[] = [];
  #sweep?: Sweep;
  /** Set when the records above `revision` may not tell all that has happened. */
  #mustReadAll = true;
  #hasRead = false;
  #editing = false;
  #looping = false;

  /** Emits once this tab has read what is stored now, or has failed to. */
  readonly caughtUp$ = new Observable<void>((subscriber) => {
    const done = (): void => {
      subscriber.next();
      subscriber.complete();
    };
    this.edit({ saved: done, failed: done });
  });

  constructor(private readonly owner: Owner) {}

  /** Edits run one at a time, in order. */
  edit(edit: Edit): void {
    this.#edits.push(edit);
    this.#runEdits();
  }

  /** Catches up with other tabs. Any edit that is waiting does that too. */
  refresh(): void {
    if (!this.#edits.length) this.edit({});
  }

  // A loop, not recursion: the storage of a spec answers at once.
  #runEdits(): void {
    if (this.#looping) return;
    this.#looping = true;
    while (!this.#editing && this.#edits.length && !this.owner.ended) {
      this.#run(this.#edits.shift() as Edit);
    }
    this.#looping = false;
  }

  #run(edit: Edit): void {
    let edits: LogEdits | undefined;
    const above = this.#mustReadAll ? 0 : this.revision;
    const decide = (records: readonly LogRecord[]): LogEdits => {
      // A tab that slept through a sweep has missed how some calls ended.
      this.#mustReadAll = above > 0 && records.some((r) => isSweep(r) && r.swept > above);
      if (this.#mustReadAll) return { add: [], remove: [] };
      if (above) this.#takeIn(records);
      else this.#takeInAll(records);
      edits = this.#editsFor(edit);
      return edits;
    };
    const saved = (): void => {
      if (!edits) return void this.#edits.unshift(edit);
      this.#takeIn(edits.add);
      if (edits.add.length) this.#platform.announce();
      edit.saved?.();
    };
    const failed = (error: unknown): void => {
      // The database may have been emptied, and then counts its revisions anew.
      this.#mustReadAll = true;
      edit.failed?.(error);
    };
    const end = (work: () => void): void => {
      this.owner.attempt(work);
      this.#editing = false;
      this.#runEdits();
    };

    this.#editing = true;
    this.owner.held.add(
      this.#platform.editLog(above, decide).subscribe({
        next: () => end(saved),
        error: (error) => end(() => failed(error)),
      }),
    );
  }

  #editsFor(edit: Edit): LogEdits {
    const writes: Writes = new Map();
    edit.decide?.(writes);
    const add: (LoggedCall | Sweep)[] = [];
    const remove: number[] = [];
    for (const call of writes.values()) {
      const revision = this.revision + add.length + 1;
      const before = this.live.get(call.id);
      add.push({ ...call, revision, order: before?.order ?? revision });
      if (before) remove.push(before.revision);
    }

    const old = this.#toSweep(edit);
    if (old.length) {
      const swept = old[old.length - 1];
      add.push({ format: FORMAT, revision: this.revision + add.length + 1, swept });
      return { add, remove: remove.concat(old, this.#sweep?.revision ?? []) };
    }
    return { add, remove };
  }

  /** The revisions of the ended calls to delete. It waits for twice their time, to sweep seldom. */
  #toSweep({ sweep }: Edit): number[] {
    const ageOf = (call: LoggedCall): number => Math.abs(Date.now() - call.since);
    const [oldest] = this.#ended.values();
    if (!oldest || !(sweep || ageOf(oldest) > 2 * KEEP_ENDED)) return [];
    const ended = [...this.#ended.values()];
    const firstKept = sweep ? -1 : ended.findIndex((call) => ageOf(call) < KEEP_ENDED);
    return ended.slice(0, firstKept < 0 ? undefined : firstKept).map((call) => call.revision);
  }

  #takeIn(records: readonly LogRecord[]): void {
    this.#tell(this.#file(records));
  }

  #takeInAll(records: readonly LogRecord[]): void {
    const before = new Map(this.live);
    // A tab that has just opened has no use for how earlier calls ended.
    const seenUpTo = this.#hasRead ? this.revision : Infinity;
    this.#hasRead = true;
    [this.live, this.#ended, this.damaged].forEach((known) => known.clear());
    this.revision = 0;
    this.#sweep = undefined;

    const calls = this.#file(records);
    const news = calls.filter((call) =>
      isLive(call) ? call.revision !== before.get(call.id)?.revision : call.revision > seenUpTo,
    );
    const vanished = [...before.values()]
      .filter(({ id }) => !this.live.has(id) && !news.some((call) => call.id === id))
      .map((call): LoggedCall => ({ ...call, state: 'discarded', tried: true }));
    this.#tell([...vanished, ...news]);
  }

  /** Notes these records, and returns those that are calls, in call order. */
  #file(records: readonly LogRecord[]): LoggedCall[] {
    const calls: LoggedCall[] = [];
    for (const record of records) {
      this.revision = record.revision;
      if (isSweep(record)) this.#noteSweep(record);
      else if (isCall(record)) calls.push(record);
      else this.damaged.add(record.revision);
    }
    for (const call of calls) if (!isLive(call)) this.#ended.set(call.id, call);
    for (const call of calls.sort((a, b) => a.order - b.order)) {
      if (isLive(call)) this.live.set(call.id, call);
      else this.live.delete(call.id);
    }
    return calls;
  }

  #noteSweep(sweep: Sweep): void {
    this.#sweep = sweep;
    for (const { id, revision } of this.#ended.values()) {
      if (revision <= sweep.swept) this.#ended.delete(id);
    }
  }

  #tell(calls: readonly LoggedCall[]): void {
    batch(() => this.#changes.next(calls));
  }
}
