/**
 * The fields to send for an edit: those that differ from any of the `versions` that the server may
 * hold. Leaving out the rest keeps what other people have changed meanwhile.
 */
export function changes<T extends object>(edited: T, versions: readonly T[]): Partial<T> {
  const differs = ([name, value]: [string, unknown]): boolean =>
    versions.some((version) => JSON.stringify(version[name as keyof T]) !== JSON.stringify(value));
  return Object.fromEntries(Object.entries(edited).filter(differs)) as Partial<T>;
}
