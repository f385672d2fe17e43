import { equal, field, isPlain } from '../values/equal';

/** The way to a field, such as `['address', 'city']`. */
export type Path = readonly string[];

/**
 * Brings together two versions that both started from `base`, field by field. Where both changed a
 * field, `mine` stays and the field joins `conflicts`. An array counts as one field.
 */
export function merge<T>(base: T, mine: T, theirs: T, conflicts: Path[] = [], path: Path = []): T {
  if (equal(base, theirs) || equal(mine, theirs)) return mine;
  if (equal(base, mine)) return theirs;
  // The depth limit stops at a cycle.
  if (!isPlain(base) || !isPlain(mine) || !isPlain(theirs) || path.length > 8) {
    conflicts.push(path);
    return mine;
  }
  const fields = Object.keys({ ...mine, ...theirs }).flatMap((key) => {
    const [was, ours, yours] = [base, mine, theirs].map((version) => field(version, key));
    const value = merge(was, ours, yours, conflicts, [...path, key]);
    const removed = value === undefined && !(key in mine && key in theirs);
    return removed ? [] : [[key, value]];
  });
  return Object.fromEntries(fields);
}

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((part, key) => (isPlain(part) ? field(part, key) : undefined), value);
}
