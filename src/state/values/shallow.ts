/** Whether each field of `a` is the very same value in `b`. */
export function sameFields<T extends object>(a: T, b: T): boolean {
  for (const key in a) if (!Object.is(a[key], b[key])) return false;
  return true;
}

/** Whether two lists have the very same items. */
export function sameList<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** `old`, if `fresh` has the very same items. */
export function keepIfSame<T>(old: readonly T[], fresh: readonly T[]): readonly T[] {
  return sameList(old, fresh) ? old : fresh;
}
