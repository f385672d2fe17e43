import { PAGE } from '../runtime/page';
import { later } from '../stream/scheduler';
import type { Store } from '../store/store';
import { decode, encode } from './codec';
import { StateStorage, STORAGES } from '../runtime/storage';

export interface PersistOptions<T> {
  /** Where it is stored. Data that cannot be read is kept at `KEY.backup`. */
  readonly key: string;
  /** A whole number. Raise it when the shape of the state changes, and give `migrate`. */
  readonly version: number;
  /** Turns the state of an older version into today's. */
  readonly migrate?: (state: unknown, version: number) => T;
  /** Checks what was read, after any migration. Throw to refuse it. */
  readonly parse?: (state: unknown) => T;
  /** `localStorage` unless set. */
  readonly storage?: StateStorage;
  /** Follows what other tabs write. The last write wins. */
  readonly syncTabs?: boolean;
}

const persisted = /* @__PURE__ */ new WeakSet<object>();

/**
 * Restores a store from storage before it returns, and stores each confirmed change from then on.
 * Problems go to `ErrorHandler`, and never cost what is in memory.
 *
 * @example
 * private readonly settings = persist(createStore({ dark: false }), { key: 'settings', version: 1 });
 */
export function persist<T>(store: Store<T>, options: PersistOptions<T>): Store<T> {
  const { owner, initial, confirmed, writes$ } = store.hook;
  const { key, version } = options;
  if (ngDevMode && (!key || !Number.isInteger(version) || persisted.has(store))) {
    throw new Error('persist() takes a store once, with a key and a whole-number version.');
  }
  persisted.add(store);
  const [local] = owner.injector.get(STORAGES);
  const storage = (): StateStorage | undefined => options.storage ?? local();
  const page = owner.injector.get(PAGE);
  /** The state that needs no storing, because storage has it or it is the default. */
  let stored = confirmed();
  /** Text that could not be read, and must not be overwritten before it has a backup. */
  let unreadable: string | undefined;
  let lastFailure: string | undefined;

  const report = (problem: string, cause: unknown): void => {
    const reason = (cause as Error | undefined)?.message ?? cause;
    owner.report(new Error(`${owner.label} ${problem} "${key}": ${reason}`, { cause }));
  };

  /** Reports the first of a run of equal failures. */
  const access = (work: (storage: StateStorage) => void): void => {
    try {
      const target = storage();
      if (target) work(target);
    } catch (cause) {
      if (lastFailure !== `${cause}`) report('cannot be stored at', cause);
      lastFailure = `${cause}`;
    }
  };

  const backUp = (target: StateStorage): void => {
    for (let count = 1; unreadable !== undefined; count++) {
      const backupKey = `${key}.backup${count > 1 ? count : ''}`;
      if ((target.getItem(backupKey) ?? unreadable) !== unreadable) continue;
      target.setItem(backupKey, unreadable);
      unreadable = undefined;
    }
  };

  const save = (): void => {
    const state = confirmed();
    if (Object.is(state, stored)) return;
    access((target) => {
      const keep = !!owner.options.keepOnReset;
      const text = JSON.stringify({ format: 'state/1', keep, version, state: encode(state) });
      backUp(target);
      target.setItem(key, text);
      stored = state;
      lastFailure = undefined;
    });
  };

  const restore = (whenMissing?: () => void): void =>
    access((target) => {
      const text = target.getItem(key);
      if (text === null) return whenMissing?.();
      try {
        adopt(read(text, options));
        unreadable = undefined;
      } catch (cause) {
        if (unreadable === undefined) report('keeps a backup of what it cannot read at', cause);
        unreadable = text;
      }
    });

  const adopt = (state: T): void => store.set((stored = state));

  restore();
  // What another tab writes later is backed up only by `save`, or each write would make a copy.
  access(backUp);
  owner.listen(writes$, () => later(save));
  owner.listen(owner.resets$, () => {
    stored = initial;
    unreadable = undefined;
    access((target) => target.removeItem(key));
  });
  owner.held.add(save);

  // The last chance for a write that failed earlier.
  owner.listen(page.events('pagehide', 'visibilitychange'), save);
  if (options.syncTabs) {
    const changes$ = page.events<StorageEvent & PageTransitionEvent>('storage', 'pageshow');
    // Reads storage, not the event, so that two tabs whose writes cross both end on the later one.
    owner.listen(changes$, (event) =>
      access((target) => {
        const written = (event.key ?? key) === key && event.storageArea === target;
        if (written || event.persisted) restore(() => adopt(initial));
      }),
    );
  }
  return store;
}

function read<T>(text: string, { version, migrate, parse }: PersistOptions<T>): T {
  const record = JSON.parse(text);
  if (record?.format !== 'state/1' || !Number.isInteger(record.version) || !('state' in record)) {
    throw new Error('it is not a stored state');
  }
  let state = decode(record.state);
  if (record.version > version) throw new Error(`it is from a newer version, ${record.version}`);
  if (record.version < version) {
    if (!migrate) throw new Error(`version ${record.version} needs a \`migrate\` function`);
    state = migrate(state, record.version);
  }
  return parse ? parse(state) : (state as T);
}
