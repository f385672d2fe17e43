import { Fields, isObject, isPlain } from '../core/equal';

// Plain JSON silently turns a Date into text, a Map into {} and NaN into null. Such values are
// written as { "$": tag, "value": … } instead.

const tagged = ($: string, value?: unknown): Fields => ({ $, value });

const mapFields = (fields: Fields, map: (value: unknown, key: string) => unknown): Fields =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, map(value, key)]));

/** Turns state into what JSON can hold, or throws, naming the part that it cannot. */
export function encode(value: unknown, path = 'state', parents: unknown[] = []): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (value === undefined) return tagged('undefined');
  if (typeof value === 'bigint') return tagged('bigint', `${value}`);
  if (Object.is(value, -0)) return tagged('number', '-0');
  if (typeof value === 'number') return isFinite(value) ? value : tagged('number', `${value}`);
  if (parents.includes(value)) throw new Error(`${path} contains itself`);

  const inside = [...parents, value];
  const part = (item: unknown, key: unknown): unknown => encode(item, `${path}.${key}`, inside);
  if (Array.isArray(value)) return Array.from(value, part);
  if (value instanceof Date) return tagged('Date', value.toJSON());
  if (value instanceof Map) return tagged('Map', Array.from(value, part));
  if (value instanceof Set) return tagged('Set', Array.from(value, part));
  if (!isPlain(value)) throw new Error(`${path} is a ${value.constructor?.name}, not plain data`);
  return '$' in value ? tagged('object', mapFields(value, part)) : mapFields(value, part);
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
