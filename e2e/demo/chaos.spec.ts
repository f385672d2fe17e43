import { Ledger } from './support/chaos-ledger';
import { changeRoutes, measureMemory } from './support/chaos-memory';
import { FaultyNetwork, seeded } from './support/chaos-network';
import { expectScreenToMatch } from './support/chaos-screen';
import { ACTIONS, User } from './support/chaos-user';
import { test as base, expect, signIn } from './support/tally';

/** It fixes the actions. Which requests fail also depends on the order in which they happen to go. */
const SEED = Number(process.env['CHAOS_SEED']) || 1;

const test = base.extend<{ ledger: Ledger; user: User }>({
  ledger: async ({ api, page }, use) => {
    const ledger = new Ledger(api.databaseFile);
    await ledger.watch(page);
    await use(ledger);
    ledger.close();
  },
  user: async ({ page, ledger }, use) => {
    const user = new User(page, ledger, seeded(SEED));
    await signIn(page, 'admin', '/dashboard');
    await expect(page).toHaveTitle('Dashboard');
    await expectScreenToMatch(page, ledger, user);
    await use(user);
  },
});

test.describe.configure({ timeout: 900_000 });

test.describe('no write is doubled or silently lost, and the screen ends right,', () => {
  // Tall, so that the table draws the 30 rows that are compared.
  test.use({ allowFailedRequests: true, viewport: { width: 1000, height: 2400 } });

  test('when the server is killed in each kind of write', async ({ page, api, ledger, user }) => {
    let killed: Promise<void> | undefined;
    await page.route('/api/**', async (route) => {
      if (killed || route.request().method() === 'GET') return route.continue();
      killed = route.fetch().then(() => api.kill());
      await killed;
      await route.abort();
    });

    for (const action of ACTIONS) {
      killed = undefined;
      await user[action]();
      await expect(page.getByText('Reconnecting')).toBeVisible();
      await killed;
      await api.start();
      await expectScreenToMatch(page, ledger, user);
      await expect(page.getByText('Reconnecting')).toBeHidden({ timeout: 45_000 });
      await expect(page.getByText('waiting to be saved')).toBeHidden();
    }
    expect(ledger.audit()).toEqual({ stored: ACTIONS.length, reported: 0 });
  });

  for (const outage of ['the server is down', 'the browser is offline']) {
    test(`after work while ${outage}`, async ({ page, context, api, ledger, user }) => {
      const isServer = outage === 'the server is down';
      await (isServer ? api.kill() : context.setOffline(true));
      for (const action of ACTIONS) {
        await user[action]();
        await ledger.settle();
      }
      expect(ledger.audit()).toEqual({ stored: 0, reported: ACTIONS.length });

      await (isServer ? api.start() : context.setOffline(false));
      // Someone else's change, which may come before the feed is back.
      const data = { note: 'Elsewhere' };
      await page.request.patch('/api/entries/e9990', { data, failOnStatusCode: true });
      await ledger.settle({ all: true });
      await expectScreenToMatch(page, ledger, user);
      // The three writes of entries and the credit were kept.
      expect(ledger.audit().stored).toBe(4);
    });
  }

  test('over 200 actions with 30% of requests failing', async ({ page, ledger, user }) => {
    const random = seeded(SEED + 1);
    const network = new FaultyNetwork(seeded(SEED + 2));
    await network.install(page);

    for (let step = 1; step <= 200; step++) {
      await user[ACTIONS[Math.floor(random() * ACTIONS.length)]]();
      // This breaks the feed, which would otherwise put most mistakes right at once.
      if (random() < 0.2) await page.evaluate(() => dispatchEvent(new Event('offline')));
      if (random() < 0.5) await ledger.settle();
      if (step % 50) continue;
      await ledger.settle();
      network.failing = false;
      await ledger.settle({ all: true });
      await expectScreenToMatch(page, ledger, user);
      network.failing = true;
    }
    await page.unrouteAll({ behavior: 'wait' });

    const counts = { ...ledger.audit(), ...network.failedWrites };
    test.info().annotations.push({ type: 'writes', description: JSON.stringify(counts) });
    expect(Math.min(...Object.values(counts)), 'the rarest kind of ending').toBeGreaterThan(4);
  });
});

test.describe('a page that was first asked for while offline', () => {
  test.use({ allowFailedRequests: true });

  test('says why it did not open, and opens after the reload that it suggests', async ({
    page,
    context,
  }) => {
    await signIn(page, 'member', '/dashboard');
    await expect(page).toHaveTitle('Dashboard');
    await context.setOffline(true);
    await page.getByRole('link', { name: 'Team' }).click();
    await expect(page.getByRole('region', { name: 'Messages' })).toContainText('connection');

    await context.setOffline(false);
    // Some browsers, such as Chromium 150, remember a failed import until then.
    await page.reload();
    await page.getByRole('link', { name: 'Team' }).click();
    await expect(page.getByText('admin@tally.example')).toBeVisible();
  });
});

test('heap, listeners and nodes are flat over 200 route changes', async ({ page }) => {
  await signIn(page, 'admin', '/dashboard');
  await expect(page).toHaveTitle('Dashboard');
  // The first rounds load each page and its data, and the engine takes a while to settle.
  await changeRoutes(page, 200);
  const before = await measureMemory(page);
  await changeRoutes(page, 200);
  const after = await measureMemory(page);

  expect(after.listeners).toBeLessThanOrEqual(before.listeners);
  expect(after.nodes).toBeLessThanOrEqual(before.nodes);
  expect(after.heapBytes - before.heapBytes).toBeLessThan(20_000);
});
