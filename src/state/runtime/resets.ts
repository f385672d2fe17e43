import { inject, InjectionToken } from '@angular/core';
import { Subject } from 'rxjs';
import { batch } from '../stream/scheduler';
import { Owner } from './owner';
import { PAGE } from './page';
import { MARK_KEY, nextMark, parseMark, ResetMark } from './reset-mark';
import { announceStored, removeUserRecords, STORAGES, STORED_HERE, tryStorage } from './storage';

/** A page that was frozen gets no `storage` event, so it also looks when it wakes. */
const OCCASIONS = ['storage', STORED_HERE, 'pageshow', 'visibilitychange', 'focus'];

/**
 * Resets this tab, and follows the resets of others. Only the tab that begins a reset clears local
 * storage: by the time another hears of it, that may hold the next user's data.
 */
export class Resets {
  /** Where the latest reset began. */
  origin: 'here' | 'another tab' = 'here';
  /** The id of the last reset with `everyTab` that this tab has been through. */
  applied?: string;

  readonly #owner = new Owner('resetAll()');
  readonly #caughtUp = new Subject<void>();
  readonly #page = inject(PAGE);
  readonly #local = inject(STORAGES).at(0);
  readonly #session = inject(STORAGES).at(1);

  readonly fromOtherTabs$ = this.#caughtUp.asObservable();

  constructor() {
    this.#owner.held.add(() => this.#caughtUp.complete());
    this.applied = this.mark.everyTab;
    // Session storage outlives a reload, and so may be older than a reset that this tab slept through.
    const noted = parseMark(tryStorage(this.#session, (storage) => storage.getItem(MARK_KEY)));
    if (this.applied && this.applied !== noted.everyTab) this.#clearSession();

    this.#owner.listen(this.#page.events<StorageEvent>(...OCCASIONS), (event) =>
      this.catchUp(event.key === MARK_KEY ? parseMark(event.newValue) : {}),
    );
  }

  get mark(): ResetMark {
    return parseMark(tryStorage(this.#local, (storage) => storage.getItem(MARK_KEY)));
  }

  begin(everyTab: boolean): void {
    batch(() => {
      // This reset does the work of any that was missed.
      this.applied = this.mark.everyTab ?? this.applied;
      this.#resetStores('here');
      // A store of a lazy feature may have data from an earlier visit, without existing now.
      tryStorage(this.#local, removeUserRecords);
      // After that, so that whoever sees the mark finds only what has been stored since.
      this.#leaveMark(everyTab);
      this.#clearSession();
    });
  }

  /** Applies a reset that this tab has missed. `heard` counts if the mark is gone from storage. */
  catchUp(heard: ResetMark = {}): void {
    const latest = this.mark.everyTab ?? heard.everyTab;
    if (!latest || latest === this.applied) return;
    this.applied = latest;
    this.#clearSession();
    batch(() => {
      this.#resetStores('another tab');
      this.#caughtUp.next();
    });
  }

  #leaveMark(everyTab: boolean): void {
    try {
      const mark = nextMark(this.mark, everyTab);
      this.#local?.()?.setItem(MARK_KEY, JSON.stringify(mark));
      this.applied = mark.everyTab ?? this.applied;
      announceStored(this.#page.window, MARK_KEY);
    } catch (cause) {
      if (!everyTab) return;
      const problem = 'resetAll() could not reach other tabs, as local storage is blocked or full.';
      this.#owner.report(new Error(`${problem} Ask the user to close them.`, { cause }));
    }
  }

  #resetStores(origin: Resets['origin']): void {
    this.origin = origin;
    this.#owner.app.resets.next();
  }

  #clearSession(): void {
    tryStorage(this.#session, (storage) => {
      removeUserRecords(storage);
      if (this.applied) storage.setItem(MARK_KEY, JSON.stringify({ everyTab: this.applied }));
    });
  }
}

export const RESETS = /* @__PURE__ */ new InjectionToken('Resets', { factory: () => new Resets() });
