import { field, Fields, isObject } from '../values/equal';
import { textForm } from '../values/text-form';

/** How many values of one state are shown, give or take a few cut lists. */
const ROOM = 1000;
/** A list or object that does not fit shows this many parts that changed, and its first ones. */
const SAMPLE = 20;

/**
 * What the extension gets of a state. It writes out all that it gets, at every step, so this is
 * bounded: a large state is cut to its start and to what differs from `before`. It is always JSON.
 */
export function outline(state: unknown, before: unknown): unknown {
  const ancestors = new Set<object>();
  let room = ROOM;

  function outlineOf(value: unknown, old: unknown): unknown {
    if (typeof value === 'bigint') return `${value}n`;
    if (!isObject(value)) return value;
    if (ancestors.has(value)) return '(circular)';
    ancestors.add(value);
    try {
      const content = contentOf(value);
      if (!isObject(content)) return outlineOf(content, old);
      const oldContent = isObject(old) ? contentOf(old) : undefined;
      return outlineParts(content, isObject(oldContent) ? oldContent : {});
    } catch (error) {
      return `(cannot be read: ${error})`;
    } finally {
      ancestors.delete(value);
    }
  }

  function outlineParts(value: object, old: object): unknown {
    const keys = keysOf(value);
    const shown = new Set(keys.length <= room ? keys : sample(keys, value, old, room));
    room = Math.max(0, room - shown.size);
    // What changed is outlined first, while there is room.
    const changed = [...shown].filter((key) => field(value, key) !== field(old, key));
    const parts = new Map<Key, unknown>();
    for (const key of new Set([...changed, ...shown])) {
      parts.set(key, outlineOf(field(value, key), field(old, key)));
    }

    const entries = [...shown].map((key) => [key, parts.get(key)]);
    const leftOut = keys.length - shown.size;
    if (leftOut) return Object.fromEntries([...entries, ['…', `${leftOut} more`]]);
    return Array.isArray(value) ? keys.map((key) => parts.get(key)) : Object.fromEntries(entries);
  }
  return outlineOf(state, before);
}

type Key = string | number;

function sample(keys: readonly Key[], value: object, old: object, room: number): Key[] {
  const count = Math.min(SAMPLE, room);
  const [now, then] = [value, old] as Fields[];
  const changed = now === then ? [] : keys.filter((key) => now[key] !== then[key]);
  return [...keys.slice(0, count), ...changed.slice(0, count)];
}

/** State does not change in place, so what is large is listed once, not at every step. */
const listedKeys = /* @__PURE__ */ new WeakMap<object, readonly Key[]>();
const listedItems = /* @__PURE__ */ new WeakMap<object, readonly unknown[]>();

function keysOf(value: object): readonly Key[] {
  const keys =
    listedKeys.get(value) ?? (Array.isArray(value) ? indexesOf(value) : Object.keys(value));
  if (keys.length > ROOM) listedKeys.set(value, keys);
  return keys;
}

function indexesOf({ length }: readonly unknown[]): number[] {
  const indexes: number[] = Array(length);
  for (let index = 0; index < length; index++) indexes[index] = index;
  return indexes;
}

/** An object as JSON could hold it, one level deep. */
function contentOf(value: object): unknown {
  if (value instanceof Map || value instanceof Set) {
    const items = listedItems.get(value) ?? [...value];
    if (items.length > ROOM) listedItems.set(value, items);
    return items;
  }
  if (value instanceof Error) return { ...value, name: value.name, message: value.message };
  if (ArrayBuffer.isView(value)) return `(${value.byteLength} bytes)`;
  return textForm(value) ?? value;
}
