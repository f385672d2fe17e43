import { HttpParams } from '@angular/common/http';
import { isObject } from './equal';

/**
 * The content of an object that can state it faithfully: a query string, or anything with `toJSON`,
 * such as a URL or a Temporal value. For any other value it is `undefined`.
 */
export function textForm(value: unknown): unknown {
  if (value instanceof HttpParams || value instanceof URLSearchParams) {
    const names: string[] = [...(value as HttpParams).keys()];
    return names.sort().map((name) => [name, value.getAll(name)]);
  }
  const canSay = isObject(value) && 'toJSON' in value && typeof value.toJSON === 'function';
  return canSay ? (value as Date).toJSON() : undefined;
}
