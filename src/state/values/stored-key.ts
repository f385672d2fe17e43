import { cacheKey } from './cache-key';

/** A quoted string, or the number that a class has for the length of one visit. */
const STRING_OR_CLASS = /("(?:[^"\\]|\\.)*")|#\d+/g;

/** Like `cacheKey`, but the same in every tab and on every visit. */
export function storedKey(value: unknown, label: string): string {
  return cacheKey(value, label).replace(STRING_OR_CLASS, (_, text?: string) => text ?? '#');
}
