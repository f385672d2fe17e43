export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Whether it is an object literal, as opposed to an array or an instance of a class. */
export function isPlain(value: unknown): value is Fields {
  return isObject(value) && (Object.getPrototypeOf(value) ?? Object.prototype) === Object.prototype;
}

/** The value of an own field: `constructor` and `__proto__` are names like any other. */
export function field(fields: Fields, key: string): unknown {
  return Object.hasOwn(fields, key) ? fields[key] : undefined;
}

export function mapFields(fields: Fields, map: (value: unknown, key: string) => unknown): Fields {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, map(value, key)]));
}

/**
 * Compares plain objects, arrays, dates, maps and sets by content, and anything else by identity.
 * A field that is `undefined` equals a missing one.
 */
export function equal(a: unknown, b: unknown, seen?: Map<object, object>): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b)) return Object.is(a, b);
  if (seen?.get(a) === b) return true;
  // Only objects that hold objects can form a cycle, so flat rows never pay for the map.
  const same = (x: unknown, y: unknown): boolean =>
    x === y || equal(x, y, isObject(x) ? (seen ??= new Map()).set(a, b) : seen);

  if (isPlain(a) && isPlain(b)) {
    for (const key in a) if (!same(a[key], field(b, key))) return false;
    for (const key in b) if (!Object.hasOwn(a, key) && b[key] !== undefined) return false;
    return true;
  }
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.findIndex((item, index) => !same(item, b[index])) < 0;
  }
  if (a instanceof Date && b instanceof Date) return Object.is(+a, +b);
  if (a instanceof Map && b instanceof Map) {
    return a.size === b.size && [...a].every(([key, item]) => b.has(key) && same(item, b.get(key)));
  }
  if (a instanceof Set && b instanceof Set) {
    return a.size === b.size && ([...a].every((item) => b.has(item)) || same([...a], [...b]));
  }
  return false;
}
