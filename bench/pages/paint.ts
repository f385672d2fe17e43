import type { BrowserContext, Page } from '@playwright/test';

declare global {
  /** The time at which `isShown` has been painted, in ms since the page was asked for. */
  function painted(isShown: () => boolean): Promise<number>;
  var firstRender: Promise<number>;
  var firstRows: Promise<number>;
}

/** Runs in each page, before the app. */
function watchPaints(): void {
  globalThis.painted = (isShown) =>
    new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error(`Never painted: ${isShown}`)), 30_000);
      new MutationObserver((_, mutations) => {
        if (!isShown()) return;
        mutations.disconnect();
        // A new ResizeObserver reports just before the next paint, so its message comes just after.
        new ResizeObserver((_, sizes) => {
          sizes.disconnect();
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => resolve(performance.now());
          port2.postMessage(null);
        }).observe(document.body);
      }).observe(document, { subtree: true, childList: true, characterData: true });
    });
  globalThis.firstRender = painted(() => !!document.querySelector('input'));
  globalThis.firstRows = painted(() => !!document.querySelector('.row button')?.textContent);
}

export async function timePaints(context: BrowserContext): Promise<void> {
  await context.addInitScript(watchPaints);
}

/** Opens an address, and gives the ms until its first rows were painted. */
export async function open(page: Page, address: string): Promise<number> {
  await page.goto(address, { waitUntil: 'commit' });
  return page.evaluate(() => firstRows);
}
