import { test as base, expect } from '@playwright/test';
import { Api } from './api';

/**
 * Each test gets the production build on its own server and database, and fails on an error in the
 * browser's console. A test that provokes failed requests says so with `allowFailedRequests`.
 */
export const test = base.extend<{ api: Api; allowFailedRequests: boolean }>({
  allowFailedRequests: [false, { option: true }],

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
  api: async ({}, use, testInfo) => {
    const api = new Api(testInfo.outputPath('app.sqlite'));
    await api.start();
    await use(api);
    await api.kill();
  },

  baseURL: ({ api }, use) => use(api.url),

  context: async ({ context, allowFailedRequests }, use) => {
    const errors: string[] = [];
    context.on('weberror', (fault) => errors.push(fault.error().message));
    context.on('console', (message) => {
      const allowed = allowFailedRequests && message.text().startsWith('Failed to load resource');
      if (message.type() === 'error' && !allowed) errors.push(message.text());
    });
    await use(context);
    expect(errors, 'errors in the browser console').toEqual([]);
  },
});

export { expect };
