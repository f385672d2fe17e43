import { Hono } from 'hono';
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
  // Path by path: a wildcard would also lock the routes that are not Tally's.
  for (const path of new Set(guarded.routes.map((route) => route.path))) {
    demo.use(path, sessions.requireMember);
  }
  return demo.route('/', guarded);
}
