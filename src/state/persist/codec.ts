import { Fields, isObject, isPlain, mapFields } from '../values/equal';

// Plain JSON silently turns a Date into text, a Map into {} and NaN into null. Such values are
// written as { "$": tag, "value": … } instead.

/** Turns state into what JSON can hold, or throws, naming the part that it cannot. */
export function encode(value: unknown, path = 'state', parents: unknown[] = []): unknown {
  if (parents.includes(value)) throw new Error(`${path} contains itself`);
  const part = (item: unknown, key: unknown): unknown =>
    encode(item, `${path}.${key}`, [...parents, value]);
  if (Object.is(value, -0)) return { $: 'number', value: '-0' };
  if (
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    value === null ||
    Number.isFinite(value)
  )
    return value;
  if (typeof value === 'bigint' || typeof value === 'number')
    return { $: typeof value, value: `${value}` };
  if (value === undefined) return { $: 'undefined' };
  if (Array.isArray(value)) return Array.from(value, part);
  if (value instanceof Date) return { $: 'Date', value };
  if (value instanceof Map) return { $: 'Map', value: Array.from(value, part) };
  if (value instanceof Set) return { $: 'Set', value: Array.from(value, part) };
  if (!isPlain(value)) throw new Error(`${path} is a ${value.constructor?.name}, not plain data`);
  return '$' in value ? { $: 'object', value: mapFields(value, part) } : mapFields(value, part);
}

export function decode(json: unknown): unknown {
  if (!isObject(json)) return json;
  if (Array.isArray(json)) return json.map(decode);
  if (!('$' in json)) return mapFields(json as Fields, decode);
  const { $, value } = json as { $: unknown; value: never };
  if ($ === 'undefined') return undefined;
  if ($ === 'bigint') return BigInt(value);
  if ($ === 'number') return Number(value);
  if ($ === 'Date') return new Date(value ?? NaN);
  if ($ === 'Map') return new Map(decode(value) as [unknown, unknown][]);
  if ($ === 'Set') return new Set(decode(value) as unknown[]);
  if ($ === 'object') return mapFields(value, decode);
  throw new Error(`unknown tag ${$}`);
}
