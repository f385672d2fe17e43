import { AxeBuilder } from '@axe-core/playwright';
import { expect, Page } from '@playwright/test';

/** Fails if axe finds a violation in the page as it stands, light or dark. */
export async function expectAccessible(page: Page): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).analyze();
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect(found, `axe, ${colorScheme}`).toEqual([]);
  }
}
