import { isObject, isPlain } from './equal';

const locked = /* @__PURE__ */ new WeakSet<object>();

/**
 * In development, makes state throw when it is changed in place. Instances of classes, such as a
 * File or a FormGroup, are left alone.
 */
export function lock<T>(value: T): T {
  if (ngDevMode) freeze(value, false);
  return value;
}

/**
 * As `lock`, but a row, like any object in an array, can still gain fields: Signal Forms tags those
 * with a symbol, and would throw on a frozen one.
 */
export function lockRow<T>(row: T): T {
  if (ngDevMode) freeze(row, true);
  return row;
}

/** As `lock`, for an array whose items are locked already. */
export function lockList<T>(items: readonly T[]): readonly T[] {
  return ngDevMode ? Object.freeze(items) : items;
}

function freeze(value: unknown, row: boolean): void {
  if (!isObject(value) || locked.has(value)) return;
  locked.add(value);
  if (Array.isArray(value)) {
    Object.freeze(value).forEach((item) => freeze(item, true));
  } else if (isPlain(value)) {
    for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
      if (!('value' in property)) continue;
      if (row) Object.defineProperty(value, key, { writable: false, configurable: false });
      freeze(property.value, false);
    }
    if (!row) Object.freeze(value);
  } else if (value instanceof Map || value instanceof Set) {
    forbid(value, /^(set|add|delete|clear)$/);
    value.forEach((item: unknown) => freeze(item, true));
  } else if (value instanceof Date) {
    forbid(value, /^set/);
  }
}

// Freezing does not reach the inside of a Map, Set or Date, so their writing methods are covered.
function forbid(target: object, methods: RegExp): void {
  for (const method of Object.getOwnPropertyNames(Object.getPrototypeOf(target))) {
    if (!methods.test(method)) continue;
    Reflect.defineProperty(target, method, {
      value: () => {
        throw new TypeError(`${method}() would change state in place: change a copy instead.`);
      },
    });
  }
}
