import { Fields, isObject, isPlain, mapFields } from '../values/equal';

// Plain JSON silently turns a Date into text, a Map into {} and NaN into null. Such values are
// written as { "$": tag, "value": … } instead.

/** Turns state into what JSON can hold, or throws, naming the part that it cannot. */
export function encode(value: unknown, path = 'state', parents: unknown[] = []): unknown {
  if (survivesJson(value)) return value;
  if (value === undefined) return { $: 'undefined' };
  if (Object.is(value, -0)) return { $: 'number', value: '-0' };
  if (typeof value === 'number') return { $: 'number', value: `${value}` };
  if (typeof value === 'bigint') return { $: 'bigint', value: `${value}` };
  if (value instanceof Date) return { $: 'Date', value };

  if (parents.includes(value)) throw new Error(`${path} contains itself. Store an id instead.`);
  const encodePart = (part: unknown, key: unknown): unknown =>
    encode(part, `${path}.${key}`, [...parents, value]);
  if (Array.isArray(value)) return Array.from(value, encodePart);
  if (value instanceof Map) return { $: 'Map', value: Array.from(value, encodePart) };
  if (value instanceof Set) return { $: 'Set', value: Array.from(value, encodePart) };
  if (isPlain(value)) {
    const fields = mapFields(value, encodePart);
    return '$' in fields ? { $: 'object', value: fields } : fields;
  }
  const kind = value?.constructor?.name;
  throw new Error(`${path} is a ${kind}. Store plain data, or leave it out with \`pick\`.`);
}

export function decode(json: unknown): unknown {
  if (!isObject(json)) return json;
  if (Array.isArray(json)) return json.map(decode);
  if (!('$' in json)) return mapFields(json as Fields, decode);
  const { $: tag, value } = json as { $: unknown; value: never };
  if (tag === 'undefined') return undefined;
  if (tag === 'bigint') return BigInt(value);
  if (tag === 'number') return Number(value);
  if (tag === 'Date') return new Date(value ?? NaN);
  if (tag === 'Map') return new Map(decode(value) as [unknown, unknown][]);
  if (tag === 'Set') return new Set(decode(value) as unknown[]);
  if (tag === 'object') return mapFields(value, decode);
  throw new Error(`it has the unknown tag ${tag}, and may be from a newer build`);
}

function survivesJson(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  return value === null || typeof value === 'string' || typeof value === 'boolean';
}
