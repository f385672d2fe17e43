import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserContext, CDPSession, Page } from '@playwright/test';
import { rounded, table } from '../report.ts';
import { median } from '../samples.ts';
import { open } from './paint.ts';

const STORES = { Kit: 'kit', 'SignalStore and TanStack Query': 'peers' };
const SIZES = [1_000, 10_000];
const VISITS = 5;
const CLICKS = 17;

const MEASURES = {
  firstRows: 'first rows painted, ms',
  click: 'click to painted change, ms',
  work: 'CPU time per click, ms',
  heap: 'heap, MB',
};

type Visit = Record<keyof typeof MEASURES, number>;

declare global {
  var clickToPaint: Promise<number>;
}

/** In the page: times the next click on the first row, until that row shows the change. */
function timeClick(): { x: number; y: number } {
  const button = document.querySelector('.row button') as HTMLElement;
  const before = button.textContent;
  let clickedAt = NaN;
  button.addEventListener('click', (event) => (clickedAt = event.timeStamp), { once: true });
  const changed = painted(() => button.textContent !== before);
  globalThis.clickToPaint = changed.then((time) => time - clickedAt);
  const { x, y } = button.getBoundingClientRect();
  return { x: x + 5, y: y + 5 };
}

async function click(page: Page, turn: number): Promise<number> {
  const { x, y } = await page.evaluate(timeClick);
  // Spreads the clicks over the frame.
  await sleep(turn);
  const saved = page.waitForResponse((response) => response.request().method() === 'PATCH');
  await page.mouse.click(x, y);
  await saved;
  return page.evaluate(() => clickToPaint);
}

/** The ms that the page's tasks have spent on the CPU. */
async function busyTime(devtools: CDPSession): Promise<number> {
  const { metrics } = await devtools.send('Performance.getMetrics');
  return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN);
}

async function visit(context: BrowserContext, address: string): Promise<Visit> {
  const page = await context.newPage();
  const firstRows = await open(page, address);

  const devtools = await context.newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busyBefore = await busyTime(devtools);
  const clicks: number[] = [];
  while (clicks.length < CLICKS) clicks.push(await click(page, clicks.length));
  const work = ((await busyTime(devtools)) - busyBefore) / CLICKS;

  await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize } = await devtools.send('Runtime.getHeapUsage');
  await page.close();
  return { firstRows, click: median(clicks), work, heap: usedSize / 1e6 };
}

export async function compareTables(context: BrowserContext): Promise<string> {
  const rows: string[][] = [];
  for (const size of SIZES) {
    const field = Object.values(STORES).map((store) => ({ store, visits: [] as Visit[] }));
    for (let round = 0; round < VISITS; round++) {
      for (const { store, visits } of round % 2 ? field.toReversed() : field) {
        visits.push(await visit(context, `/${store}?rows=${size}`));
      }
    }
    for (const measure of Object.keys(MEASURES) as (keyof Visit)[]) {
      const figures = field.map(({ visits }) => median(visits.map((each) => each[measure])));
      rows.push([
        `${rounded(size)} rows: ${MEASURES[measure]}`,
        ...figures.map((it) => rounded(it)),
      ]);
    }
  }
  return `## One table, built twice\n\n${table(['`table`', ...Object.keys(STORES)], rows)}`;
}
