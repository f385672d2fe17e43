import { classOf, isObject } from './equal';

// JavaScript has no way to ask an object for its private state, so the source is read for signs:
// `#fields`, what compilers turn those into, and a WeakMap by `this`.
const PRIVATE_STATE = /this\.#|private\w+\(this,|\.get\(this\)/i;
/** An arrow function or a bound one would go on working on the original. */
const TIED_FUNCTION = /\bthis\b|\[native code]/;

/** Whether an object with the same class and properties would work as this one does. */
export function isCopyable(value: unknown): value is object {
  // Arrays, dates, maps, files and the other built-in classes each have a tag of their own.
  if (!isObject(value) || {}.toString.call(value) !== '[object Object]') return false;
  for (let type = classOf(value); type; type = classOf(type)) {
    if (PRIVATE_STATE.test(`${type.constructor}`)) return false;
  }
  const isTied = (part: unknown): boolean =>
    typeof part === 'function' && TIED_FUNCTION.test(`${part}`);
  return !classOf(value) || !Object.values(value).some(isTied);
}

/** A shallow copy of a copyable object, in its class. It can be written, even if `value` is frozen. */
export function copyOf<T extends object>(value: T): T {
  const copy = Object.create(classOf(value));
  for (const key of Reflect.ownKeys(value)) {
    const property = { ...Object.getOwnPropertyDescriptor(value, key), configurable: true };
    if ('value' in property) property.writable = true;
    Object.defineProperty(copy, key, property);
  }
  return copy;
}
