import { filter, merge } from 'rxjs';
import { PAGE } from '../runtime/page';
import { STORED_HERE } from '../runtime/storage';
import type { Store } from '../store/store';
import { later } from '../stream/scheduler';
import { isPlain } from '../values/equal';
import { Keeper } from './keeper';
import type { PersistOptions, PickOptions } from './persist-types';
import { picked, WHOLE } from './portion';
import { Shelf } from './shelf';

type AnyOptions = PersistOptions<unknown> & { readonly pick?: readonly PropertyKey[] };

const persisted = /* @__PURE__ */ new WeakSet<object>();

/**
 * Like `persist` for a whole store, but stores and restores only the fields in `pick`.
 *
 * @example
 * persist(createStore({ theme: 'dark', search: '' }), { key: 'view', version: 1, pick: ['theme'] });
 */
export function persist<T extends object, K extends keyof T>(
  store: Store<T>,
  options: PickOptions<T, K>,
): Store<T>;
/**
 * Restores a store from storage before it returns, and stores each confirmed change from then on.
 * Problems go to `ErrorHandler`, and never cost what is in memory.
 *
 * @example
 * private readonly settings = persist(createStore({ dark: false }), { key: 'settings', version: 1 });
 */
export function persist<T>(store: Store<T>, options: PersistOptions<T>): Store<T>;
export function persist(store: Store<unknown>, options: AnyOptions): Store<unknown> {
  assertUsable(store, options);
  persisted.add(store);
  const { owner, writes$ } = store.hook;
  const page = owner.injector.get(PAGE);
  const shelf = new Shelf(owner, options.key, options.storage);
  const keeper = new Keeper(store, shelf, options.pick ? picked(options.pick) : WHOLE, options);
  keeper.start();

  const save = (): void => keeper.save();
  owner.listen(writes$, () => later(save));
  owner.listen(owner.resets$, () => keeper.reset());
  // The last chances for a write that failed earlier.
  owner.listen(page.events('pagehide', 'visibilitychange'), save);
  owner.held.add(save);

  const otherTabs$ = page.events<StorageEvent>('storage').pipe(filter((e) => shelf.concerns(e)));
  if (options.syncTabs) {
    const isOurs = ({ key }: StorageEvent): boolean => key === options.key;
    const thisTab$ = page.events<StorageEvent>(STORED_HERE).pipe(filter(isOurs));
    // In the back-forward cache, a page misses every event.
    const returns$ = page.events<PageTransitionEvent>('pageshow').pipe(filter((e) => e.persisted));
    owner.listen(merge(otherTabs$, thisTab$, returns$), () => keeper.follow());
  } else {
    owner.listen(otherTabs$, () => keeper.noticeRemoval());
  }
  return store;
}

function assertUsable(store: Store<unknown>, { key, version, pick }: AnyOptions): void {
  const { owner, initial } = store.hook;
  if (!key || !Number.isInteger(version) || persisted.has(store)) {
    throw new Error(`${owner.label}: call persist() once, with a key and a whole-number version.`);
  }
  if (pick && !(Array.isArray(pick) && pick.length && isPlain(initial))) {
    throw new Error(`${owner.label}: \`pick\` takes one or more fields of a plain object.`);
  }
}
