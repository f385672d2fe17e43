// The kit's feed in a real browser, against real servers.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { test as base, expect, type Page } from '@playwright/test';
import { buildSync } from 'esbuild';
import { Hono } from 'hono';
import { EventHub } from '../../server/event-hub.ts';

interface Stream {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
}

interface Site {
  readonly origin: string;
  /** Each request for events so far. */
  readonly streams: Stream[];
  /** Opens the app. `answer` is called for each request for events, with how many came before. */
  open(options: object, answer: (response: ServerResponse, index: number) => void): Promise<void>;
}

let script: string | undefined;
function bundle(): string {
  script ??= buildSync({
    entryPoints: [join(import.meta.dirname, 'feed-page.mjs')],
    tsconfig: join(import.meta.dirname, '..', '..', 'tsconfig.json'),
    supported: { 'async-await': false }, // zone.js cannot follow a native await
    bundle: true,
    write: false,
  }).outputFiles[0].text;
  return script;
}

const test = base.extend<{ site: Site }>({
  site: async ({ page }, use) => {
    const streams: Stream[] = [];
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const open: Site['open'] = async (options, answer) => {
      server.on('request', (request: IncomingMessage, response: ServerResponse) => {
        if (request.url === '/app.js') return response.end(bundle());
        if (!request.url?.startsWith('/events')) {
          response.setHeader('Content-Type', 'text/html; charset=utf-8');
          return response.end('<main></main><script src="/app.js"></script>');
        }
        response.setHeader('Content-Type', 'text/event-stream');
        streams.push({ request, response });
        return answer(response, streams.length - 1);
      });
      await page.goto(`${origin}/?options=${encodeURIComponent(JSON.stringify(options))}`);
    };
    await use({ origin, streams, open });
    server.closeAllConnections();
    server.close();
  },
});

const shows = (page: Page, ...lines: string[]): Promise<void> =>
  expect(page.locator('p')).toHaveText(lines);
const status = (page: Page, text: string): Promise<void> =>
  expect(page.locator('output')).toHaveText(text);
const header = ({ streams }: Site, name: string): unknown[] =>
  streams.map(({ request }) => request.headers[name]);

test('named events and plain text arrive, and one named error closes nothing', async ({
  page,
  site,
}) => {
  await site.open({ events: ['order', 'error', 'message'] }, (response) => {
    response.write(': comment\r\n\r\nid: 1\r\nevent: order\r\ndata: two\r\ndata: teas\r\n\r\n');
    response.write('event: error\ndata: sold out\n\ndata:\n\ndata: tschüss\n\n');
  });
  await shows(
    page,
    '{"name":"order","data":"two\\nteas","id":"1"}',
    '{"name":"error","data":"sold out","id":"1"}',
    '{"name":"message","data":"tschüss","id":"1"}',
  );
  expect(site.streams).toHaveLength(1);
});

for (const client of ['browser', 'bearer']) {
  test(`the ${client} client resumes with Last-Event-ID`, async ({ page, site }) => {
    await site.open({ client }, (response, index) => {
      if (index === 0) response.end('retry: 10\nid: 7\ndata: 1\n\ndata:\n\n');
      else response.write('id: 8\ndata: 2\n\n');
    });
    await shows(page, '1', 'resync', '2');
    expect(header(site, 'last-event-id')).toEqual([undefined, '7']);
  });

  test(`the ${client} client leaves Angular stable, and updates the view`, async ({
    page,
    site,
  }) => {
    await site.open({ client, silenceLimit: 600_000 }, (response) => response.flushHeaders());
    await status(page, 'open');
    site.streams[0].response.write('data: 1\n\n');
    await shows(page, '1');
    await page.evaluate('started.then((app) => app.whenStable())');
  });
}

test("a server's own ready event hides no gap", async ({ page, site }) => {
  await site.open({}, (response, index) => {
    response.write(`id: ${index}\nevent: ready\ndata: {}\n\n`);
    if (index === 0) response.end();
  });
  await shows(page, 'resync');
});

test("the dev API's replay fills a gap with no resync", async ({ page, site }) => {
  const hub = new EventHub();
  const serve = getRequestListener(new Hono().get('/events', (c) => hub.stream(c)).fetch);
  await site.open({}, (response) => void serve(response.req, response));
  await status(page, 'open');
  hub.publish([1]);
  await shows(page, '[1]');
  site.streams[0].response.destroy();
  hub.publish([2]);
  await shows(page, '[1]', '[2]');
  hub.publish([3]);
  await shows(page, '[1]', '[2]', '[3]');
});

test('a server that accepts and closes is asked less and less often', async ({ page, site }) => {
  await page.addInitScript('Math.random = () => 0');
  const times: number[] = [];
  await site.open({}, (response) => {
    times.push(performance.now());
    response.end();
  });
  await expect.poll(() => times.length, { timeout: 30_000 }).toBeGreaterThan(4);
  expect(times[4] - times[3]).toBeGreaterThan(3500);
});

test('a connection that falls silent is replaced', async ({ page, site }) => {
  await site.open({ silenceLimit: 2000 }, (response, index) =>
    response.write(`data: ${index}\n\n`),
  );
  await expect(page.locator('main')).toContainText('0resync1');
  expect(site.streams[0].response.closed).toBe(true);
});

test('a token is sent each time, the id outlasts a refusal, and 204 ends it', async ({
  page,
  site,
}) => {
  await site.open({ client: 'bearer' }, (response, index) => {
    if (index === 0) response.end('retry: 10\nid: 7\ndata: 1\n\n');
    else response.writeHead(index === 1 ? 503 : 204).end();
  });
  await status(page, 'idle');
  expect(header(site, 'authorization')).toEqual(Array(3).fill('Bearer sample'));
  expect(header(site, 'last-event-id')).toEqual([undefined, '7', '7']);
});

test('cookies go to another origin', async ({ page, context, site }) => {
  const api = createServer((request, response) => {
    response.writeHead(200, {
      'Content-Type': 'text/event-stream',
      'Access-Control-Allow-Origin': site.origin,
      'Access-Control-Allow-Credentials': 'true',
    });
    response.write(`data: "${request.headers.cookie}"\n\n`);
  }).listen(0, '127.0.0.1');
  await once(api, 'listening');
  try {
    const url = `http://127.0.0.1:${(api.address() as AddressInfo).port}/`;
    await context.addCookies([{ name: 'user', value: 'ada', url }]);
    await site.open({ url, client: 'cookies' }, () => undefined);
    await shows(page, '"user=ada"');
  } finally {
    api.closeAllConnections();
    api.close();
  }
});
