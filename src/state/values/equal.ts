import { sameList } from './shallow';

export type Fields = Record<string, unknown>;

/** Compares two parts of the values that `equal` was given. */
export type Same = (a: unknown, b: unknown) => boolean;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** What stands for an object's class. */
export function classOf(value: object): object | null {
  return Object.getPrototypeOf(value);
}

/** Whether it is an object literal, as opposed to an array or an instance of a class. */
export function isPlain(value: unknown): value is Fields {
  return isObject(value) && (classOf(value) ?? Object.prototype) === Object.prototype;
}

/** The value of an own field: `constructor` and `__proto__` are names like any other. */
export function field(fields: object, key: PropertyKey): unknown {
  return Object.hasOwn(fields, key) ? Reflect.get(fields, key) : undefined;
}

/** The same as `Reflect.ownKeys`, and several times as fast. */
export function ownKeys(fields: object): PropertyKey[] {
  const names = Object.getOwnPropertyNames(fields);
  const symbols = Object.getOwnPropertySymbols(fields);
  return symbols.length ? [...names, ...symbols] : names;
}

export function mapFields(fields: object, map: (value: unknown, key: string) => unknown): Fields {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, map(value, key)]));
}

/**
 * Compares plain objects, arrays, dates, maps and sets by content. A field that is `undefined`
 * equals a missing one. Any other two objects, subclasses of those included, may hold what cannot
 * be seen from outside: they differ unless `sameOthers` says otherwise.
 */
export function equal(
  a: unknown,
  b: unknown,
  sameOthers = samePlain,
  met?: Map<object, object>,
): boolean {
  if (!isObject(a) || !isObject(b)) return a === b || Object.is(a, b);
  // A pair that comes round again is part of a cycle, or has been found equal.
  if (a === b || met?.get(a) === b) return true;

  const same: Same = (partOfA, partOfB) => {
    if (partOfA === partOfB) return true;
    // Only an object that holds objects can be in a cycle, so a flat row is never noted.
    if (isObject(partOfA)) met = (met ?? new Map()).set(a, b);
    return equal(partOfA, partOfB, sameOthers, met);
  };
  const type = classOf(a);
  const shared = type === classOf(b) && type;
  if (shared === null || shared === Object.prototype) return sameProperties(a, b, same);
  if (shared === Array.prototype) return sameItems(a as unknown[], b as unknown[], same);
  if (shared === Date.prototype) return same([+a, { ...a }], [+b, { ...b }]);
  if (shared === Map.prototype || shared === Set.prototype) {
    return sameEntries(a as Collection, b as Collection, same) && same({ ...a }, { ...b });
  }
  return sameOthers(a, b, same);
}

/** Lets an object with no prototype equal a literal. */
export function samePlain(a: object, b: object, same: Same): boolean {
  return isPlain(a) && isPlain(b) && sameProperties(a, b, same);
}

/** Compares every own property, whether or not it is a symbol or enumerable. */
export function sameProperties(a: object, b: object, same: Same): boolean {
  const keysOfA = ownKeys(a);
  const keysOfB = ownKeys(b);
  // Rows of one kind have the same keys, which spares a look at whether each is their own.
  const alike = sameList(keysOfA, keysOfB);
  const read = alike ? Reflect.get : field;
  const keys = alike ? keysOfA : [...new Set([...keysOfA, ...keysOfB])];
  return keys.every(
    (key) => same(read(a, key), read(b, key)) || (isFormTag(a, key) && isFormTag(b, key)),
  );
}

/** Whether it is an array with nothing but its items. To list a long array's keys would be slow. */
export function isBareArray(value: unknown): value is unknown[] {
  if (!Array.isArray(value) || classOf(value) !== Array.prototype) return false;
  const hasSymbols = Object.getOwnPropertySymbols(value).length > 0;
  return !hasSymbols && Object.values(value).length === value.length;
}

function sameItems(a: unknown[], b: unknown[], same: Same): boolean {
  if (a.length !== b.length || !a.every((item, index) => same(item, b[index]))) return false;
  return (isBareArray(a) && isBareArray(b)) || sameProperties(a, b, same);
}

/** Signal Forms tags the rows that it shows: a symbol, under a nameless symbol. It is no content. */
export function isFormTag(row: object, key: PropertyKey): boolean {
  return (
    typeof key === 'symbol' && !key.description && typeof (field(row, key) ?? key) === 'symbol'
  );
}

type Collection = Map<unknown, unknown> | Set<unknown>;

function sameEntries(a: Collection, b: Collection, same: Same): boolean {
  if (a.size !== b.size) return false;
  if (b instanceof Map) {
    return [...a.entries()].every(([key, item]) => b.has(key) && same(item, b.get(key)));
  }
  return [...a].every((item) => b.has(item)) || same([...a], [...b]);
}
