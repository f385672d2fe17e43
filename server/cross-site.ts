import type { Context, Next } from 'hono';
import { ApiError } from './errors.ts';

/** Refuses a write that a page of another origin had the browser send, whatever its content type. */
export function refuseCrossSiteWrites(c: Context, next: Next): Promise<void> {
  if (['GET', 'HEAD', 'OPTIONS'].includes(c.req.method) || isSameOrigin(c)) return next();
  throw new ApiError(403, 'This request came from another site, so it was refused.');
}

function isSameOrigin(c: Context): boolean {
  const site = c.req.header('Sec-Fetch-Site');
  if (site) return site === 'same-origin' || site === 'none';
  // Browsers send Sec-Fetch-Site only to HTTPS and localhost, but Origin with every write.
  // With neither, the caller is no browser, and so cannot be borrowing someone's cookie.
  const origin = c.req.header('Origin');
  return !origin || URL.parse(origin)?.host === new URL(c.req.url).host;
}
