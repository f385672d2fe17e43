import type { Context } from 'hono';
import type { Config } from '../config.ts';

const LOOPBACK = /^(localhost|127(\.\d+){3}|::1|\[::1\])$/i;

/** Whether the well-known passwords work: in development, and for this machine's own browser. */
export function samplesAllowed(config: Config, c: Context): boolean {
  if (config.adminPassword) return false;
  if (config.development) return true;
  // A reverse proxy or a tunnel brings the world to a server that listens on loopback.
  const forwarded = c.req.header('X-Forwarded-For') ?? c.req.header('Forwarded');
  return !forwarded && LOOPBACK.test(config.host) && LOOPBACK.test(new URL(c.req.url).hostname);
}
