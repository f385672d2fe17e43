import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { sampleRows } from '../samples.ts';

export interface PageServer {
  readonly url: string;
  close(): void;
}

/** Serves the built pages, and as many rows as each asks for. It takes every edit, and keeps none. */
export async function servePages(root: string): Promise<PageServer> {
  const lists = new Map<number, string>();
  const app = new Hono()
    .get('/api/rows', (context) => {
      if (context.req.query('down') === 'true') return context.body(null, 503);
      const size = Number(context.req.query('rows'));
      const list = lists.get(size) ?? JSON.stringify(sampleRows(size));
      lists.set(size, list);
      return context.body(list, 200, { 'Content-Type': 'application/json' });
    })
    .patch('/api/rows/:id', (context) => context.body(null, 204))
    .use(serveStatic({ root }), serveStatic({ root, path: 'index.html' }));
  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, close: () => server.close() };
}
