import { equal } from '../values/equal';

// Development-only warnings about mistakes that would otherwise show as nothing happening, or as a
// row that is doubled now and then. A production build keeps none of this.

/** Warns once if applying `reducer` twice differs from applying it once. */
export function checkRepeatable<T, P>(
  label: string,
  reducer: (data: T, params: P) => T,
): (data: T, params: P) => T {
  if (!ngDevMode) return reducer;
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

/** Warns of two entries whose params differ only in type, such as `7` and a route's `'7'`. */
export function checkLookAlikes(label: string): LookAlikes | undefined {
  return ngDevMode ? new LookAlikes(label) : undefined;
}

class LookAlikes {
  readonly #keys = new Map<string, string>();

  constructor(private readonly label: string) {}

  add(key: string): void {
    const other = this.#keys.get(untyped(key)) ?? key;
    this.#keys.set(untyped(key), key);
    if (other === key) return;
    console.warn(
      `${this.label} has one entry for ${other} and another for ${key}, so a change to one misses ` +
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
