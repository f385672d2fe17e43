import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { etag } from 'hono/etag';
import { brotli } from './brotli.ts';
import { ApiError } from './errors.ts';

// The names that the build gives a content hash. Files from public/ keep theirs, and may change.
const HASHED =
  /^\/((main|chunk|polyfills|scripts|styles|worker)-[\w-]{8}\.(js|css)|media\/.+-[A-Z0-9]{8}\.\w+)$/;

/** Serves the built app, and its index.html for every path that is the router's. */
export function staticFiles(root: string): Hono {
  const app = new Hono();
  if (!existsSync(join(root, 'index.html'))) {
    return app.get('*', () => {
      throw new ApiError(
        404,
        'The app is not built. Run "npm run build", then restart the server.',
      );
    });
  }
  const index = serveStatic({ root, path: 'index.html' });

  return app.get(
    '*',
    brotli(),
    // Weak, as each encoding of a file has the same tag.
    etag({ weak: true }),
    async (c, next) => {
      await next();
      const lasting = c.res.ok && HASHED.test(c.req.path);
      c.header('Cache-Control', lasting ? 'public, max-age=31536000, immutable' : 'no-cache');
      // Browsers check by ETag.
      c.header('Last-Modified', undefined);
    },
    serveStatic({ root, allowPercentInPath: true }),
    (c, next) => {
      // A missing script must be a 404, not HTML that the browser then fails to run.
      const isPage = !extname(c.req.path) || c.req.header('Accept')?.includes('text/html');
      return isPage && !HASHED.test(c.req.path) ? index(c, next) : next();
    },
  );
}
