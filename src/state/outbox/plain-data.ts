import { isObject, isPlain } from '../values/equal';

/**
 * About how many bytes `value` takes. It throws for what IndexedDB would refuse or silently change,
 * such as an instance of a class, which comes back without its methods.
 */
export function weigh(value: unknown, seen = new Set<object>()): number {
  if (typeof value === 'string') return value.length + 2;
  if (typeof value === 'function' || typeof value === 'symbol') refuse(typeof value);
  if (!isObject(value) || value instanceof Date || seen.has(value)) return 8;
  if (value instanceof Blob) return value.size;
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return value.byteLength;
  seen.add(value);

  let bytes = 2;
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    for (const item of value) bytes += weigh(item, seen);
  } else if (isPlain(value)) {
    for (const key of Object.keys(value)) bytes += key.length + weigh(value[key], seen);
  } else {
    refuse(value.constructor?.name);
  }
  return bytes;
}

/** A copy that can be stored, and that later changes to `value` do not reach. It may throw. */
export function plainCopy<T>(value: T): T {
  weigh(value);
  return structuredClone(value);
}

function refuse(kind: string): never {
  throw new TypeError(
    `A ${kind} cannot be stored for offline use: use plain data, Date, Map, Set, Blob or File.`,
  );
}
