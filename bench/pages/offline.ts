import type { BrowserContext, Page } from '@playwright/test';
import { rounded, table } from '../report.ts';
import { median } from '../samples.ts';
import type {} from './app/queue.ts';
import { open } from './paint.ts';

const CALLS = [1_000, 10_000];
/** How many of them are stored one by one, on the clock. */
const TIMED_CALLS = 50;
const VISITS = 3;
/** As JSON, they are 10 MB. */
const MANY_ROWS = 145_000;

async function inPage<T>(context: BrowserContext, work: (page: Page) => Promise<T>): Promise<T> {
  const page = await context.newPage();
  const result = await work(page);
  await page.close();
  return result;
}

function clearStorage(context: BrowserContext): Promise<void> {
  return inPage(context, async (page) => {
    await page.goto('/api/rows?rows=0');
    const devtools = await context.newCDPSession(page);
    const { origin } = new URL(page.url());
    await devtools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' });
  });
}

/** In the page: the ms until each of these calls is on disk. */
async function timeCalls(count: number): Promise<number[]> {
  const times: number[] = [];
  while (times.length < count) {
    const start = performance.now();
    await queue.add(1);
    times.push(performance.now() - start);
  }
  return times;
}

/** Stores calls while the user is not signed in. A new page, where they are, then sends them. */
async function storeAndReplay(context: BrowserContext, count: number): Promise<number[]> {
  await clearStorage(context);
  const storing = await inPage(context, async (page) => {
    await open(page, '/offline?rows=1000');
    await page.evaluate((calls) => queue.add(calls), count - TIMED_CALLS);
    return page.evaluate(timeCalls, TIMED_CALLS);
  });
  const replaying = await inPage(context, async (page) => {
    await open(page, '/offline?rows=1000&signed-in');
    return page.evaluate((count) => queue.sent(count).then(() => performance.now()), count);
  });
  return [median(storing), replaying / count];
}

export async function timeOutbox(context: BrowserContext): Promise<string> {
  const columns: number[][] = [];
  for (const count of CALLS) columns.push(await storeAndReplay(context, count));
  const rows = ['Store the last call', 'Send them all after a reload'].map((name, row) => [
    name,
    ...columns.map((figures) => rounded(figures[row])),
  ]);
  const head = CALLS.map((count) => `ms per call, ${rounded(count)} calls`);
  return `### The outbox\n\n${table(['`outbox`', ...head], rows)}`;
}

/** In the page: whether any list has been written to the cache. */
async function isCached(): Promise<boolean> {
  const resultOf = <T>(request: IDBRequest<T>): Promise<T> =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await resultOf(indexedDB.open('state-offline'));
  const count = await resultOf(database.transaction('labels').objectStore('labels').count());
  database.close();
  return count > 0;
}

function cacheManyRows(context: BrowserContext): Promise<void> {
  return inPage(context, async (page) => {
    await open(page, `/offline?rows=${MANY_ROWS}`);
    const deadline = Date.now() + 30_000;
    while (!(await page.evaluate(isCached))) {
      if (Date.now() > deadline) throw new Error('The rows were never written to the cache.');
      await page.waitForTimeout(100);
    }
  });
}

/** The ms until the app's first render, and until its first rows. */
function start(context: BrowserContext, query: string): Promise<number[]> {
  return inPage(context, async (page) => {
    const rows = await open(page, `/offline?${query}`);
    return [await page.evaluate(() => firstRender), rows];
  });
}

export async function timeRestoring(context: BrowserContext): Promise<string> {
  const starts = new Map<string, number[][]>();
  const note = async (name: string, query: string): Promise<void> => {
    starts.set(name, [...(starts.get(name) ?? []), await start(context, query)]);
  };
  for (let visit = 0; visit < VISITS; visit++) {
    await clearStorage(context);
    await note('1,000 rows from the server, empty cache', 'rows=1000');
    await clearStorage(context);
    await cacheManyRows(context);
    await note('1,000 rows from the server, 10 MB cached', 'rows=1000');
    await note('The 10 MB from the cache, server down', `rows=${MANY_ROWS}&down`);
    await clearStorage(context);
    await note('The 10 MB from the server, empty cache', `rows=${MANY_ROWS}`);
  }
  const rows = [...starts].map(([name, visits]) => [
    name,
    ...[0, 1].map((column) => rounded(median(visits.map((times) => times[column])))),
  ]);
  return `### The stored cache\n\n${table(['`restore`', 'First render, ms', 'First rows, ms'], rows)}`;
}
