import { isObject, isPlain } from './equal';

/** A string that is the same for equal params, whatever the order of their fields. */
export function cacheKey(value: unknown, label: string, depth = 0): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (value == null || typeof value === 'number' || typeof value === 'boolean') return `${value}`;
  if (value instanceof Date) return `@${+value}`;
  if (depth < 50 && Array.isArray(value)) {
    return `[${Array.from(value, (item) => cacheKey(item, label, depth + 1))}]`;
  }
  if (depth < 50 && isPlain(value)) {
    let key = '{';
    for (const name of Object.keys(value).sort()) {
      if (value[name] === undefined) continue;
      key += `${quoted(name)}:${cacheKey(value[name], label, depth + 1)},`;
    }
    return `${key}}`;
  }
  const kind = depth < 50 ? value.constructor?.name : 'cycle';
  throw new Error(
    `${label} cannot key its cache by a ${kind}: use primitives, dates, arrays and plain objects.`,
  );
}

/** A copy, so that a caller who goes on to change the params cannot change what their key loads. */
export function copyParams<P>(params: P): P {
  return isObject(params) ? structuredClone(params) : params;
}

function quoted(text: string): string {
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : `"${text}"`;
}
