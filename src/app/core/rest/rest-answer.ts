import { HttpResponse } from '@angular/common/http';
import { UnexpectedAnswer } from '../../ui/unexpected-answer';

/**
 * Where a server puts things. A place is a key or a path in the answer, such as `meta.total`, or a
 * header, such as `header:X-Total-Count`.
 */
export interface RestShape<T> {
  readonly id: keyof T & string;
  /** The place of a list's rows. The answer itself, unless set. */
  readonly rows?: string;
  /** The place of the number of rows on all pages. */
  readonly total?: string;
  /** The place of the number of pages. */
  readonly pages?: string;
  /** The place of what leads to the next page: a cursor, an address, or just `true`. */
  readonly next?: string;
  /** The place of a single row. The answer itself, unless set. */
  readonly item?: string;
  /** The key that the body of a request is wrapped in. */
  readonly request?: string;
  /** The `Content-Type` for each method that does not take application/json. */
  readonly mediaTypes?: Record<string, string>;
  /** Sent with every request. */
  readonly headers?: Record<string, string>;
}

/** Reads one answer. What is not where the shape says is an `UnexpectedAnswer`. */
export class RestAnswer<T> {
  constructor(
    private readonly url: string,
    private readonly response: HttpResponse<unknown>,
    private readonly shape: RestShape<T>,
  ) {}

  rows(): T[] {
    const { rows: place, id } = this.shape;
    const rows = this.at(place);
    if (!Array.isArray(rows)) {
      if (place && this.isEmptyList(rows)) return [];
      throw this.unexpected('a list', place);
    }
    const odd = rows.findIndex((row) => !this.isRow(row));
    if (odd < 0) return rows;
    const found = `${describe(rows[odd])} as row ${odd + 1}`;
    throw new UnexpectedAnswer(this.url, `rows that each have "${id}"`, found);
  }

  row(): T {
    const row = this.rowIfAny();
    if (row) return row;
    throw this.unexpected(`an object that has "${this.shape.id}"`, this.shape.item);
  }

  rowIfAny(): T | undefined {
    const row = this.at(this.shape.item);
    return this.isRow(row) ? row : undefined;
  }

  count(what: 'total' | 'pages'): number | undefined {
    const place = this.shape[what];
    const count = place ? parseInt(String(this.at(place))) : NaN;
    return count >= 0 ? count : undefined;
  }

  /** What leads to the next page. It is undefined on the last. */
  next(): unknown {
    const { next: place } = this.shape;
    const next = place ? this.at(place) : undefined;
    if (place?.toLowerCase() !== 'header:link') return next || undefined;
    return /<([^>]*)>[^<]*\brel="?next\b/i.exec(String(next))?.[1];
  }

  private at(place: string | undefined): unknown {
    const { body, headers } = this.response;
    if (!place) return body;
    return place.startsWith('header:') ? headers.get(place.slice(7)) : valueAt(body, place);
  }

  private isRow(row: unknown): row is T {
    return isObject(row) && ['string', 'number'].includes(typeof row[this.shape.id]);
  }

  /** Go sends an empty list as null, and Protocol Buffers leave it out. */
  private isEmptyList(rows: unknown): boolean {
    const { body } = this.response;
    const isBare = isObject(body) && !Object.keys(body).length;
    return rows === null || (rows === undefined && (isBare || this.count('total') === 0));
  }

  private unexpected(what: string, place: string | undefined): Error {
    const there = this.at(place);
    const found = place && there !== undefined ? `${describe(there)} there` : describe(this.at(''));
    return new UnexpectedAnswer(this.url, place ? `${what} in "${place}"` : what, found);
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A key may have a dot of its own, as `@odata.count` does. */
function valueAt(value: unknown, path: string): unknown {
  if (!isObject(value)) return undefined;
  if (Object.hasOwn(value, path)) return value[path];
  const key = Object.keys(value).find((key) => path.startsWith(`${key}.`));
  return key === undefined ? undefined : valueAt(value[key], path.slice(key.length + 1));
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return 'nothing';
  if (Array.isArray(value)) return 'a list';
  if (!isObject(value)) return `a ${typeof value}`;
  const keys = Object.keys(value).map((key) => `"${key}"`);
  if (!keys.length) return 'an empty object';
  return `an object with ${keys.slice(0, 8).join(', ')}${keys.length > 8 ? ' and more' : ''}`;
}
