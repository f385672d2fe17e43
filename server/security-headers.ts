import type { MiddlewareHandler } from 'hono';

const POLICY = [
  "default-src 'self'",
  // Angular adds each component's styles as a <style> element.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "object-src 'none'",
  "base-uri 'self'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

const PART_OF_A_PAGE = /^(application\/json|text\/(css|event-stream|javascript))\b/;

/** Strict-Transport-Security is left to whoever terminates TLS. */
export const securityHeaders: MiddlewareHandler = async (c, next) => {
  await next();
  c.header('X-Content-Type-Options', 'nosniff');
  c.header('Cross-Origin-Resource-Policy', 'same-origin');

  // What a page loads is under the page's policy, except for a worker, which needs its own.
  const type = c.res.headers.get('Content-Type') ?? '';
  if (PART_OF_A_PAGE.test(type) && !c.req.path.includes('worker')) return;
  c.header('Content-Security-Policy', POLICY);
  // With no-referrer, a browser may send "Origin: null" with the app's own writes.
  c.header('Referrer-Policy', 'same-origin');
};
