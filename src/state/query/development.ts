import { inspect } from '../runtime/inspect';
import type { Owner } from '../runtime/owner';
import { StateStream } from '../stream/state-stream';
import { equal } from '../values/equal';

// What a query does only in development. Its warnings are of mistakes that would otherwise show as
// nothing happening, or as a row that is doubled now and then. A production build keeps none of this.

/** Warns once if applying `reducer` twice differs from applying it once. */
export function checkRepeatable<T, P>(
  label: string,
  reducer: (data: T, params: P) => T,
): (data: T, params: P) => T {
  return ngDevMode ? withWarning(label, reducer) : reducer;
}

function withWarning<T, P>(
  label: string,
  reducer: (data: T, params: P) => T,
): (data: T, params: P) => T {
  let warned = false;
  return (data, params) => {
    const once = reducer(data, params);
    if (!warned && once !== data && !isRepeatable(once, () => reducer(once, params))) {
      warned = true;
      console.warn(
        `${label} got a reducer for several entries that changes the data again when it is repeated. ` +
          'It may run on an answer that has the change already: set values instead of counting up, ' +
          'and add a row only if it is not there.',
      );
    }
    return once;
  };
}

function isRepeatable(once: unknown, repeat: () => unknown): boolean {
  try {
    const twice = repeat();
    // JSON also compares instances of classes by content.
    return equal(once, twice) || JSON.stringify(once) === JSON.stringify(twice);
  } catch {
    return false;
  }
}

/** The slots of a cache, by key. */
type Items = ReadonlyMap<string, { state(): unknown }>;

export function createCacheAids(owner: Owner, items: Items): CacheAids | undefined {
  return ngDevMode ? new CacheAids(owner, items) : undefined;
}

/**
 * Shows a cache in the devtools, and warns of two entries whose params differ only in type, such as
 * `7` and a route's `'7'`.
 */
export class CacheAids {
  /** Each key, by what is left of it without its quotes. */
  readonly #keys = new Map<string, string>();
  readonly #overview: StateStream<unknown>;

  constructor(
    private readonly owner: Owner,
    items: Items,
  ) {
    const states = (): object =>
      Object.fromEntries([...items].map(([key, slot]) => [key, slot.state()]));
    this.#overview = new StateStream(states, [owner.life]);
    inspect(owner, this.#overview);
  }

  changed(): void {
    this.#overview.changed();
  }

  add(key: string): void {
    const other = this.#keys.get(untyped(key)) ?? key;
    this.#keys.set(untyped(key), key);
    if (other === key) return;
    console.warn(
      `${this.owner.label} has one entry for ${other} and another for ${key}, so a change to one misses ` +
        'the other. Convert params from the URL, as with numberAttribute.',
    );
  }

  delete(key: string): void {
    if (this.#keys.get(untyped(key)) === key) this.#keys.delete(untyped(key));
  }
}

function untyped(key: string): string {
  return key.replaceAll('"', '');
}
