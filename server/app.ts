import { Hono } from 'hono';
import { compress } from 'hono/compress';
import { limitBody } from './body-limit.ts';
import { collections } from './collections.ts';
import { refuseCrossSiteWrites } from './cross-site.ts';
import { demoRoutes } from './demo/index.ts'; // demo
import { ApiError, answerError } from './errors.ts';
import { onceByKey } from './idempotency.ts';
import { securityHeaders } from './security-headers.ts';
import type { Services } from './services.ts';
import { staticFiles } from './static-files.ts';

function apiRoutes(services: Services): Hono {
  const { config, db, events } = services;
  const api = new Hono();

  api.get('/health', (c) => c.json({ status: 'ok' }));
  api.route('/', demoRoutes(services)); // demo
  api.use(onceByKey(db));
  api.get('/events', (c) => events.stream(c));
  // Add your routes here: the collections below leave their names alone.

  if (config.development) {
    const taken = new Set(api.routes.map(({ path }) => path.split('/')[1]));
    api.route('/', collections(db, taken));
  }
  return api.all('*', (c) => c.notFound());
}

export function createApp(services: Services): Hono {
  return new Hono()
    .use(securityHeaders, compress(), refuseCrossSiteWrites, limitBody)
    .use('/api/*', (c, next) => {
      c.header('Cache-Control', 'no-store');
      return next();
    })
    .route('/api', apiRoutes(services))
    .route('/', staticFiles(services.config.staticDir))
    .notFound((c) =>
      answerError(new ApiError(404, `Nothing answers ${c.req.method} ${c.req.path}.`), c),
    )
    .onError(answerError);
}
