import type { Context } from 'hono';
import { z } from 'zod';
import { ApiError } from './errors.ts';

/** Returns the checked input, or throws a 400 that names each bad field. */
export function validate<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const fields = new Map<string, string>();
  for (const { path, message } of result.error.issues) {
    if (!path.length) throw new ApiError(400, message);
    if (!fields.has(path.join('.'))) fields.set(path.join('.'), message);
  }
  throw new ApiError(400, [...fields.values()].join(' '), Object.fromEntries(fields));
}

/** The request's body, which must be a JSON object that fits `schema`. */
export async function readJson<T>(c: Context, schema: z.ZodType<T>): Promise<T> {
  const body: unknown = await c.req.json().catch(() => undefined);
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw new ApiError(400, 'The body of the request must be a JSON object.');
  }
  return validate(schema, body);
}

/** The request's query parameters. An empty one counts as absent. */
export function readQuery<T>(c: Context, schema: z.ZodType<T>): T {
  const given = Object.entries(c.req.query()).filter(([, value]) => value !== '');
  return validate(schema, Object.fromEntries(given));
}

/** Text of up to `max` characters. SQLite would not give back a NUL or half a surrogate pair. */
export function text(label: string, max: number): z.ZodString {
  return z
    .string(`Enter the ${label} as text.`)
    .max(max, `Keep the ${label} to ${max} characters or fewer.`)
    .refine(
      (value) => value.isWellFormed() && !value.includes('\0'),
      `The ${label} holds a character that cannot be stored.`,
    );
}

/** Like `text`, but trimmed, and never empty. */
export function requiredText(label: string, max: number): z.ZodType<string> {
  const missing = `Enter the ${label}.`;
  return z.string(missing).trim().min(1, missing).pipe(text(label, max));
}
