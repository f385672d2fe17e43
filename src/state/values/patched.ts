import { classOf, ownKeys } from './equal';
import { copyOf, isCopyable } from './instances';

/** Some of the fields of `T`. Only objects can be patched. */
export type Patch<T> = T extends readonly unknown[] ? never : T extends object ? Partial<T> : never;

/**
 * A copy of `state` with `partial` on top, or `state` itself if that would change nothing. An
 * instance keeps its class, whose setters run on the copy.
 */
export function patched<T>(state: T, partial: Patch<T>): T {
  const isLiteral = state && classOf(state) === Object.prototype;
  if (!isLiteral && !isCopyable(state)) {
    throw new Error(
      `patch() cannot copy this ${state?.constructor?.name ?? state}: it needs a plain object, or an instance with no private state or arrow functions. Use set() or update().`,
    );
  }
  const fields: Partial<T> = { ...partial };
  const isSet = (key: PropertyKey): boolean =>
    Object.is(state[key as keyof T], fields[key as keyof T]);
  if (ownKeys(fields).every(isSet)) return state;
  if (isLiteral) return { ...state, ...fields };

  // Parsed JSON can have this field, and to assign it would change the class.
  Reflect.deleteProperty(fields, '__proto__');
  return Object.assign(copyOf(state as T & object), fields);
}
