import { Page } from '@playwright/test';
import { test as base } from '../../support/test';

type Role = 'admin' | 'member';

/** Signs in through the API, which is quicker than the form, and opens a page. */
export async function signIn(page: Page, role: Role, path: string): Promise<void> {
  const accounts: { role: Role; email: string; password: string }[] = await (
    await page.request.get('/api/sample-accounts')
  ).json();
  const { email, password } = accounts.filter((account) => account.role === role)[0];
  await page.request.post('/api/session', { data: { email, password }, failOnStatusCode: true });
  await page.goto(path);
}

/** Adds `otherPage`: a second browser, with its own cookies and storage. */
export const test = base.extend<{ otherPage: Page }>({
  otherPage: async ({ browser, baseURL }, use) => {
    const context = await browser.newContext({ baseURL });
    await use(await context.newPage());
    await context.close();
  },
});

export { expect } from '../../support/test';
