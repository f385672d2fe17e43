import type { Context } from 'hono';
import { z } from 'zod';
import { readQuery } from './validation.ts';

export type Item = Record<string, unknown>;

export interface Page {
  rows: Item[];
  /** How many items match, on all pages. */
  total: number;
  /** The offset of the next page. */
  next: number | null;
}

function count(name: string, least: number): z.ZodType<number | undefined> {
  const message = `The ${name} must be a whole number from ${least}.`;
  const digits = z.string().regex(/^\d+$/, message);
  return digits.transform(Number).pipe(z.int(message).min(least)).optional();
}

const listQuery = z.object({
  search: z.string().default(''),
  offset: count('offset', 0),
  limit: count('limit', 1),
});

/** The items that match: as a page if the request names an offset or a limit, and otherwise bare. */
export function list(c: Context, items: Item[]): Item[] | Page {
  const { search, offset = 0, limit = Infinity } = readQuery(c, listQuery);
  const wanted = fold(search.trim());
  // The id is the server's own: a search for "1" must not find the first item.
  const found = wanted ? items.filter((item) => holds({ ...item, id: null }, wanted)) : items;
  // An empty one counts too, so that a first page with no cursor has the shape of the others.
  if ((c.req.query('offset') ?? c.req.query('limit')) === undefined) return found;

  const end = offset + limit;
  return {
    rows: found.slice(offset, end),
    total: found.length,
    next: end < found.length ? end : null,
  };
}

// Not in SQL, since SQLite knows the case of ASCII letters only.
function holds(value: unknown, wanted: string): boolean {
  if (typeof value === 'number') return `${value}`.includes(wanted);
  if (typeof value === 'string') return fold(value).includes(wanted);
  return Object.values(value ?? {}).some((part) => holds(part, wanted));
}

/** Upper case makes ß and ss, or σ and ς, the same. A Turkish İ leaves its dot behind. */
function fold(text: string): string {
  return text.toLowerCase().toUpperCase().replaceAll('I\u0307', 'I').normalize();
}
