// Measures the first page of Tally's table in a real browser, on the production build and the real server.
/* global document, window, MessageChannel, MutationObserver, ResizeObserver, performance, requestAnimationFrame */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { readConfig } from '../server/config.ts';
import { SAMPLE_ACCOUNTS } from '../server/demo/samples.ts';
import { startServer } from '../server/server.ts';
import { findBrowser } from '../tools/browser.mjs';
import { print, table as markdownTable } from './report.ts';

const SAMPLES = 100;
const PER_SECOND = 1000;
const SECONDS = 5;
const ROWS_IN_VIEW = 5;

const percentile = (values, part) =>
  values.toSorted((a, b) => a - b)[Math.ceil(part * values.length) - 1];
const ms = (value) => `${Math.round(value)} ms`;

/** Runs `work` under a trace, and finds the page's longest task. Long-task events start at 50 ms. */
async function traced(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  const result = await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const thread = ({ pid, tid }) => `${pid}/${tid}`;
  const main = new Set(traceEvents.filter((it) => it.args?.name === 'CrRendererMain').map(thread));
  const tasks = traceEvents.filter((it) => it.name === 'RunTask' && it.dur && main.has(thread(it)));
  if (!tasks.length) throw new Error('The trace holds no task of the page.');
  const { dur, tdur = NaN } = tasks.reduce((a, b) => (b.dur > a.dur ? b : a));
  return { result, longest: dur / 1000, onCpu: tdur / 1000 };
}

/** In the page: sets `window.painted` to the time at which the top row's `text` has been painted. */
function watchPaint(text) {
  const row = document.querySelector('app-entry-row');
  window.painted = new Promise((resolve) => {
    new MutationObserver((_, mutations) => {
      if (!row.textContent.includes(text)) return;
      mutations.disconnect();
      // A new ResizeObserver reports just before the next paint, so its message comes just after.
      new ResizeObserver((_, sizes) => {
        sizes.disconnect();
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(Date.now());
        port2.postMessage(null);
      }).observe(row);
    }).observe(row, { subtree: true, characterData: true });
    window.setTimeout(() => resolve(NaN), 10_000);
  });
}

/** In the page: the times between frames. */
async function frameGaps(duration) {
  const times = [await new Promise(requestAnimationFrame)];
  while (times.at(-1) - times[0] < duration) times.push(await new Promise(requestAnimationFrame));
  return times.slice(1).map((time, index) => time - times[index]);
}

async function measureLatency(page, push) {
  const latencies = [];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const note = `Sample ${sample}.`;
    await page.evaluate(watchPaint, note);
    // Spreads the pushes over the frame.
    await sleep(20 + (sample % 17));
    const sent = Date.now();
    push(0, note);
    latencies.push((await page.evaluate(() => window.painted)) - sent);
    if (Number.isNaN(latencies.at(-1))) throw new Error(`"${note}" was never painted.`);
  }
  return latencies;
}

/** One change in ten is to a row in view, so that every frame has something to draw. */
async function flood(push, rows) {
  const total = PER_SECOND * SECONDS;
  const start = performance.now();
  for (let sent = 0; sent < total; await sleep(1)) {
    const due = Math.min(total, ((performance.now() - start) * PER_SECOND) / 1000);
    for (; sent < due; sent++) {
      push(sent % 10 ? (sent * 7919) % rows : (sent / 10) % ROWS_IN_VIEW, `Change ${sent}.`);
    }
  }
  return total / ((performance.now() - start) / 1000);
}

async function measure(server, page) {
  const { email, password } = SAMPLE_ACCOUNTS[0];
  await page.request.post('/api/session', { data: { email, password }, failOnStatusCode: true });
  const entries = (await (await page.request.get('/api/entries?limit=200')).json()).rows;
  // Straight to the event stream: 1,000 PUTs a second would measure the server instead.
  const push = (index, note) => {
    const entry = { ...entries[index], note, version: entries[index].version + 1 };
    server.events.publish({
      type: 'entry-saved',
      entry: (entries[index] = entry),
      addedSeconds: 0,
    });
  };
  // Playwright's locators would run their own script in the page, and show up as its tasks.
  const load = async (selector, action) => {
    await action();
    await sleep(3000);
    if (!(await page.evaluate((it) => !!document.querySelector(it), selector))) {
      throw new Error(`${selector} did not appear within 3 seconds.`);
    }
  };
  const openTable = () => page.evaluate(() => document.querySelector('[href="/time"]').click());
  const frames = () => page.evaluate(frameGaps, SECONDS * 1000);

  const start = await traced(page, () => load('rect', () => page.goto('/dashboard')));
  const table = await traced(page, () => load('app-entry-row span', openTable));
  const single = await traced(page, () => measureLatency(page, push));
  const idle = await traced(page, frames);
  const busy = await traced(page, () => Promise.all([frames(), flood(push, entries.length)]));
  for (const [index, { note }] of entries.slice(0, ROWS_IN_VIEW).entries()) {
    await page.locator('app-entry-row').nth(index).getByText(note).waitFor();
  }
  return { start, table, single, idle, busy };
}

function report({ start, table, single, idle, busy }) {
  const frame = percentile(idle.result, 0.5);
  const [gaps, rate] = busy.result;
  const framesDue = gaps.reduce((sum, gap) => sum + Math.max(1, Math.round(gap / frame)), 0);
  const task = ({ longest, onCpu }) => [ms(longest), ms(onCpu)];
  return markdownTable(
    ['`tally`', 'Result', 'Of that, on the CPU'],
    [
      [
        `Pushed change to painted row, median of ${SAMPLES}`,
        ms(percentile(single.result, 0.5)),
        '',
      ],
      ['The same, 95th percentile', ms(percentile(single.result, 0.95)), ''],
      [
        `Frames dropped in ${SECONDS} s at ${Math.round(rate).toLocaleString('en-US')} changes a second`,
        `${framesDue - gaps.length} of ${framesDue}`,
        '',
      ],
      ['Longest task at that rate', ...task(busy)],
      ['Longest task in starting the app', ...task(start)],
      ['Longest task in opening the table', ...task(table)],
    ],
  );
}

const config = readConfig({ PORT: '0', DB_FILE: ':memory:' });
if (!existsSync(join(config.staticDir, 'index.html'))) {
  throw new Error('The app is not built. Run "npm run build" first.');
}
const { path, sandbox, args } = await findBrowser();
const browser = await chromium.launch({ executablePath: path, chromiumSandbox: sandbox, args });
let server;
try {
  server = await startServer(config);
  const measures = await measure(server, await browser.newPage({ baseURL: server.url }));
  await print(`Measured in Chromium ${browser.version()}.\n\n## Tally\n\n${report(measures)}`);
} finally {
  await browser.close();
  server?.stop();
}
