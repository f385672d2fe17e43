import { createRequire } from 'node:module';

const inflect: Record<'singular' | 'plural', (word: string) => string> = createRequire(
  import.meta.url,
)('pluralize');

export const { singular, plural } = inflect;

/** `page_size`, `pageSize` and `page[size]` are all `pagesize`. */
export const fold = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** The candidate whose name comes first among `words`, which are folded and parted by spaces. */
export function firstNamed<T>(
  words: string,
  candidates: readonly T[],
  nameOf: (candidate: T) => string,
): T | undefined {
  const named = (word: string): T | undefined =>
    candidates.find((one) => fold(nameOf(one)) === word);
  return words
    .split(/\s+/)
    .map(named)
    .find((found) => found !== undefined);
}

/** Whether a key is one that servers fill in themselves to tell rows apart. */
export const isSerial = (key: string): boolean => /^(id|pk|uuid|guid)$/.test(fold(key));
