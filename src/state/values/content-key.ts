import { cacheKey } from './cache-key';

/** A key for a Map or Set: by content where that can be told, and otherwise by identity. */
export function contentKey(value: unknown): unknown {
  try {
    // An instance goes by identity even if it has `toJSON`: that may leave out a File that it holds.
    return cacheKey(value, '', () => undefined);
  } catch {
    return value;
  }
}
