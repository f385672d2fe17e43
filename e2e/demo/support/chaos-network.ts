import { Page, Route } from '@playwright/test';

export type Random = () => number;

/** Numbers from 0 up to 1 that are the same for the same seed (Park and Miller's generator). */
export function seeded(seed: number): Random {
  let state = (seed * 16_807 * 48_271) % 2_147_483_647;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

const FAILURE_RATE = 0.3;
const MAX_DELAY_MS = 150;

/** Delays every request and answer, and fails some: half before the server acts, half after. */
export class FaultyNetwork {
  failing = true;
  readonly failedWrites = { before: 0, after: 0 };

  constructor(private readonly random: Random) {}

  async install(page: Page): Promise<void> {
    await page.route('/api/**', (route) => this.carry(route));
  }

  private async carry(route: Route): Promise<void> {
    const fails = this.failing && this.random() < FAILURE_RATE;
    const when = this.random() < 0.5 ? 'before' : 'after';
    const request = route.request();
    if (request.resourceType() === 'eventsource') return fails ? route.abort() : route.continue();

    await this.delay();
    const response = fails && when === 'before' ? undefined : await route.fetch();
    await this.delay();
    if (!fails) return route.fulfill({ response });
    if (request.method() !== 'GET') this.failedWrites[when]++;
    return this.random() < 0.5 ? route.abort() : route.fulfill({ status: 502 });
  }

  private delay(): Promise<void> {
    return new Promise((resolve) => setTimeout(resolve, this.random() * MAX_DELAY_MS));
  }
}
