import type { Owner } from '../runtime/owner';
import { RESETS, Resets } from '../runtime/resets';
import type { Store } from '../store/store';
import { equal } from '../values/equal';
import { missingFields, withNewDefaults } from './new-defaults';
import type { PersistOptions } from './persist-types';
import type { Portion } from './portion';
import { parseRecord, printRecord, StoredRecord } from './record';
import type { Shelf } from './shelf';

/** Keeps a store and its shelf in step. `persist` says when each method is called. */
export class Keeper {
  readonly #owner: Owner;
  readonly #resets: Resets;
  readonly #defaults: unknown;

  /** The state that needs no storing, because storage has it or it is the default. */
  #stored: unknown;
  /** The id of the last reset, in any tab, that this store has taken into account. */
  #lastReset?: string;
  /** Whether the store holds what another tab's reset has removed. Nothing is stored meanwhile. */
  #leftBehind = false;

  constructor(
    private readonly store: Store<unknown>,
    private readonly shelf: Shelf,
    private readonly portion: Portion,
    private readonly options: PersistOptions<unknown>,
  ) {
    this.#owner = store.hook.owner;
    this.#resets = this.#owner.injector.get(RESETS);
    this.#defaults = portion.of(store.hook.initial);
  }

  start(): void {
    this.#resets.catchUp();
    this.#startFrom(this.#current());
    this.shelf.read((text) => text !== null && this.#adopt(this.#read(text)));
    // What another tab writes later is backed up only by `save`, or each write would make a copy.
    this.shelf.backUp();
  }

  save(): void {
    this.#resets.catchUp();
    this.#noticeReset();
    const state = this.#current();
    if (this.#leftBehind) {
      if (equal(state, this.#defaults)) this.#startFrom(state);
    } else if (!this.portion.same(state, this.#stored)) {
      if (this.shelf.write(() => this.#print(state))) this.#stored = state;
    }
  }

  /** Reads storage, not an event, so that two tabs whose writes cross both end on the later one. */
  follow(): void {
    this.#resets.catchUp();
    const found = this.shelf.check();
    if (found === 'replaced' || found === 'removed') this.#restore();
  }

  /** Catches a reset that leaves no mark, as in a tab that runs an older build. */
  noticeRemoval(): void {
    this.#resets.catchUp();
    if (this.shelf.check() === 'removed') this.#leaveBehind();
  }

  /** The store has just gone back to its defaults. */
  reset(): void {
    this.#startFrom(this.#defaults);
    // Text that this store last saw is from before the reset, or crossed it. Other text is newer.
    if (this.#resets.origin === 'here' || this.shelf.check() === 'same') this.shelf.remove();
    else this.#restore();
  }

  /** Looks for a reset in another tab that did not ask for `everyTab`. */
  #noticeReset(): void {
    const { last } = this.#resets.mark;
    if (!last || last === this.#lastReset) return;
    this.#lastReset = last;
    // That reset may not have reached this storage: each tab has its own session storage.
    if (this.shelf.check() !== 'same') this.#leaveBehind();
  }

  #leaveBehind(): void {
    if (this.#owner.options.keepOnReset || equal(this.#stored, this.#defaults)) return;
    this.#leftBehind = true;
    if (this.options.syncTabs) this.#restore();
  }

  #restore(): void {
    this.shelf.read((text) => this.#adopt(text === null ? this.#defaults : this.#read(text)));
  }

  #adopt(state: unknown): void {
    const whole = this.portion.into(this.store.hook.confirmed(), state);
    this.#startFrom(this.portion.of(whole));
    this.store.set(whole);
  }

  #startFrom(state: unknown): void {
    this.#stored = state;
    this.#lastReset = this.#resets.mark.last;
    this.#leftBehind = false;
  }

  #current(): unknown {
    return this.portion.of(this.store.hook.confirmed());
  }

  #print(state: unknown): string {
    const keep = !!this.#owner.options.keepOnReset;
    const removed = missingFields(state, this.#defaults);
    const after = keep ? undefined : this.#resets.applied;
    return printRecord({ keep, version: this.options.version, state, removed, after });
  }

  #read(text: string): unknown {
    const record = parseRecord(text);
    const { parse } = this.options;
    return this.#owner.inContext(() => {
      const migrated = this.portion.of(this.#migrate(record));
      const state = withNewDefaults(migrated, this.#defaults, record.removed);
      return parse ? parse(state) : state;
    });
  }

  #migrate({ state, version }: StoredRecord): unknown {
    const { migrate, version: today } = this.options;
    if (version === today) return state;
    if (version > today) throw new Error(`it is from a newer version, ${version}: reload the page`);
    if (!migrate) throw new Error(`version ${version} needs a \`migrate\` function`);
    return migrate(state, version);
  }
}
