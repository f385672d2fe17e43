/** Whether each field of `a` is the very same value in `b`. */
export function sameFields<T extends object>(a: T, b: T): boolean {
  for (const key in a) if (!Object.is(a[key], b[key])) return false;
  return true;
}

/** `old`, if `fresh` has the very same items. */
export function keepIfSame<T>(old: readonly T[], fresh: readonly T[]): readonly T[] {
  const same = old.length === fresh.length && old.every((item, index) => item === fresh[index]);
  return same ? old : fresh;
}
