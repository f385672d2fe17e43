import { classOf, isObject, isPlain } from './equal';
import { copyOf, isCopyable } from './instances';
import { textForm } from './text-form';

/** Params this deep are taken to hold a cycle. */
const DEEPEST = 50;

/** Classes go by number: a minified build gives many the same name. */
const classNumbers = /* @__PURE__ */ new Map<unknown, number>();

/**
 * A string that is the same for equal params, whatever the order of their fields. It throws for an
 * instance of a class of which `contentOf` knows nothing.
 */
export function cacheKey(params: unknown, label: string, contentOf = textForm): string {
  function keyOf(value: unknown, depth: number): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (value == null || typeof value === 'number' || typeof value === 'boolean') return `${value}`;
    if (depth > DEEPEST) refuse('cycle');

    const type = classOf(value);
    const content = type === Date.prototype ? undefined : contentOf(value);
    if (content !== undefined) {
      if (!classNumbers.has(type)) classNumbers.set(type, classNumbers.size);
      return `#${classNumbers.get(type)}(${keyOf(content, depth + 1)})`;
    }
    if (value instanceof Date) return `@${+value}`;
    if (Array.isArray(value)) return `[${Array.from(value, (item) => keyOf(item, depth + 1))}]`;
    if (!isPlain(value)) return refuse(value.constructor?.name);

    const fields: string[] = [];
    for (const name of Object.keys(value).sort()) {
      if (value[name] === undefined) continue;
      fields.push(`${JSON.stringify(name)}:${keyOf(value[name], depth + 1)}`);
    }
    return `{${fields.join()}}`;
  }

  function refuse(kind: string): never {
    throw new Error(
      `${label} cannot key its cache by a ${kind}: use primitives, arrays, plain objects or a value with toJSON().`,
    );
  }
  return keyOf(params, 0);
}

/**
 * A copy, so that a caller who goes on to change the params cannot change what their key loads.
 * What cannot be copied is passed on as it is: a Temporal value, say, which never changes.
 */
export function copyParams<P>(params: P, copies = new Map<object, object>()): P {
  if (!isObject(params)) return params;
  if (copies.has(params)) return copies.get(params) as P;
  const builtIn = [Date, URL, URLSearchParams].find((type) => type.prototype === classOf(params));
  if (builtIn) return Reflect.construct(builtIn, [params]);
  if (!Array.isArray(params) && !isPlain(params) && !isCopyable(params)) return params;

  const copy = Array.isArray(params) ? params.slice() : copyOf(params);
  copies.set(params, copy);
  for (const [key, value] of Object.entries(params)) {
    Object.defineProperty(copy, key, { value: copyParams(value, copies) });
  }
  return copy as P;
}
