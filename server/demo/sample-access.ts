import type { Context } from 'hono';
import type { Config } from '../config.ts';

const LOOPBACK = /^(localhost|127(\.\d+){3}|::1|\[::1\])$/i;

/** Whether the well-known passwords work, as they do for this machine's own browser. */
export function samplesAllowed(config: Config, c: Context): boolean {
  if (config.env['ADMIN_PASSWORD']) return false; // extra
  if (config.development) return true; // extra
  // A reverse proxy or a tunnel brings the world to a server that listens on loopback.
  const forwarded = c.req.header('X-Forwarded-For') ?? c.req.header('Forwarded');
  return !forwarded && LOOPBACK.test(config.host) && LOOPBACK.test(new URL(c.req.url).hostname);
}

/** A name for the set of passwords that work for this request. */
export function passwordsInForce(config: Config, c: Context): string {
  if (!samplesAllowed(config, c)) return `operator:${config.env['ADMIN_PASSWORD']}`; // extra
  return samplesAllowed(config, c) ? 'samples' : 'no samples';
}
