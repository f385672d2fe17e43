import { Hono } from 'hono';
import { onceByKey } from '../idempotency.ts';
import type { Services } from '../services.ts';
import { billingRoutes } from './billing.ts';
import { entryRoutes } from './entries.ts';
import { memberRoutes } from './members.ts';
import type { SignedIn } from './model.ts';
import { projectRoutes } from './projects.ts';
import { Sessions } from './sessions.ts';
import { signInRoutes } from './sign-in.ts';

/** All of Tally's API. */
export function demoRoutes(services: Services): Hono {
  const sessions = new Sessions(services);
  const guarded = new Hono<SignedIn>()
    .route('/', memberRoutes(services))
    .route('/', entryRoutes(services))
    .route('/', projectRoutes(services))
    .route('/', billingRoutes(services))
    .get('/events', (c) => services.events.stream(c, () => !!sessions.memberOf(c)));

  const demo = signInRoutes(services, sessions);
  const once = onceByKey(services.db, (c) => c.get('member').id);
  // Path by path: a wildcard would also lock the routes that are not Tally's.
  for (const path of new Set(guarded.routes.map((route) => route.path))) {
    demo.use(path, sessions.requireMember);
    // A credit keeps its key in its own table.
    if (path !== '/credits') demo.use(path, once);
  }
  return demo.route('/', guarded);
}
