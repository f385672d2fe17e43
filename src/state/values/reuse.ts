import { equal, field, isObject, isPlain, mapFields } from './equal';
import { patched } from './patched';

/**
 * Returns `fresh`, with each part that did not change swapped for that part of `old`, so that
 * selectors and `@for` skip it. Rows are matched by content, wherever they have moved.
 */
export function reuse<T>(old: unknown, fresh: T, seen?: Set<unknown>): T {
  if (!isObject(old) || seen?.has(fresh)) return fresh;
  if (Array.isArray(old) && Array.isArray(fresh)) {
    return reuseRows(old, fresh, (seen ?? new Set()).add(fresh)) as T;
  }
  if (equal(old, fresh)) return old as T;
  if (!isPlain(old) || !isPlain(fresh)) return fresh;

  const inside = (seen ?? new Set()).add(fresh);
  const parts = mapFields(fresh, (value, key) => reuse(field(old, key), value, inside));
  return patched<object>(fresh, parts) as T;
}

function reuseRows(old: unknown[], fresh: unknown[], seen: Set<unknown>): unknown[] {
  // Most reloads change a row or two, so only what lies between the equal ends is searched.
  let start = 0;
  let oldEnd = old.length;
  let freshEnd = fresh.length;
  while (start < oldEnd && start < freshEnd && equal(old[start], fresh[start])) start++;
  while (start < oldEnd && start < freshEnd && equal(old[oldEnd - 1], fresh[freshEnd - 1])) {
    oldEnd--;
    freshEnd--;
  }
  if (start === oldEnd && start === freshEnd) return old;

  const candidates = new Map(old.slice(start, oldEnd).map((row) => [fingerprint(row), row]));
  const middle = fresh.slice(start, freshEnd).map((row, offset) => {
    const print = fingerprint(row);
    const moved = candidates.get(print);
    if (equal(moved, row) && candidates.delete(print)) return moved;
    // An equal row here has been given out already, and one object must not show twice.
    const before = old[start + offset];
    return equal(before, row) ? row : reuse(before, row, seen);
  });
  return old.slice(0, start).concat(middle, old.slice(oldEnd));
}

function fingerprint(row: unknown): unknown {
  try {
    return JSON.stringify(row);
  } catch {
    return row;
  }
}
