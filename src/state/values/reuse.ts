import {
  classOf,
  equal,
  field,
  isBareArray,
  isObject,
  isPlain,
  mapFields,
  ownKeys,
  Same,
  samePlain,
} from './equal';
import { patched } from './patched';

/**
 * Returns `fresh`, with each part that did not change swapped for that part of `old`, so that
 * selectors and `@for` skip it. Rows are matched by content, wherever they have moved. What a copy
 * would not keep whole, such as an instance of a class, is taken as it is.
 */
export function reuse<T>(old: unknown, fresh: T, visited?: Set<unknown>): T {
  if (!isObject(old) || visited?.has(fresh)) return fresh;
  const areLists = isBareArray(old) && isBareArray(fresh);
  if (!areLists && interchangeable(old, fresh)) return old as T;

  const inside = (visited ?? new Set()).add(fresh);
  if (areLists) return reuseRows(old, fresh, inside) as T;
  if (!isPlain(old) || !isBareObject(fresh)) return fresh;
  const parts = mapFields(fresh, (value, key) => reuse(field(old, key), value, inside));
  return patched<object>(fresh, parts) as T;
}

function reuseRows(old: unknown[], fresh: unknown[], visited: Set<unknown>): unknown[] {
  // Most reloads change a row or two, so only what lies between the equal ends is searched.
  let start = 0;
  let oldEnd = old.length;
  let freshEnd = fresh.length;
  const rowsLeft = (): boolean => start < oldEnd && start < freshEnd;
  while (rowsLeft() && interchangeable(old[start], fresh[start])) start++;
  while (rowsLeft() && interchangeable(old[oldEnd - 1], fresh[freshEnd - 1])) {
    oldEnd--;
    freshEnd--;
  }
  if (start === oldEnd && start === freshEnd) return old;

  const unused = new Map(old.slice(start, oldEnd).map((row) => [fingerprint(row), row]));
  const middle = fresh.slice(start, freshEnd).map((row, offset) => {
    const print = fingerprint(row);
    const moved = unused.get(print);
    if (unused.has(print) && interchangeable(moved, row)) {
      unused.delete(print);
      return moved;
    }
    // An equal row here has been given out already, and one object must not show twice.
    const before = old[start + offset];
    return interchangeable(before, row) ? row : reuse(before, row, visited);
  });
  return old.slice(0, start).concat(middle, old.slice(oldEnd));
}

/** Equal, except that no literal stands in for an object with no prototype: it has more fields. */
function interchangeable(old: unknown, fresh: unknown): boolean {
  return equal(old, fresh, sameWithoutClass);
}

function sameWithoutClass(old: object, fresh: object, same: Same): boolean {
  return !classOf(old) && samePlain(old, fresh, same);
}

/** A plain object with no property that is a symbol or not enumerable. */
function isBareObject(value: unknown): value is object {
  return isPlain(value) && ownKeys(value).length === Object.keys(value).length;
}

function fingerprint(row: unknown): unknown {
  try {
    return JSON.stringify(row);
  } catch {
    return row;
  }
}
