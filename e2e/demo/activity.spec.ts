import { signIn } from './support/tally';
import { expect, test } from '../support/test';

test.use({ allowFailedRequests: true });

test('a failing page says that it is trying again, until it has loaded', async ({ page }) => {
  await page.route('**/api/members', (route) => route.fulfill({ status: 503 }));
  await signIn(page, 'admin', '/team');
  const notice = page.getByText('Trying again…');
  await expect(notice).toBeVisible();
  await expect(page.locator('app-activity-bar .bar')).toBeVisible();

  await page.unroute('**/api/members');
  await expect(notice).toBeHidden({ timeout: 10_000 });
  await expect(page.locator('app-activity-bar .bar')).toBeHidden();
});
