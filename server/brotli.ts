import { promisify } from 'node:util';
import { brotliCompress } from 'node:zlib';
import type { MiddlewareHandler } from 'hono';
import { accepts } from 'hono/accepts';

const MAX_BYTES = 2_000_000;
const TEXT = /^(text\/|image\/svg|application\/json)/;

/**
 * Sends text files as Brotli, which is smaller than gzip but too slow to redo for each request.
 * The result is kept by ETag, so this is only for a fixed set of files.
 */
export function brotli(): MiddlewareHandler {
  const made = new Map<string, Promise<Uint8Array<ArrayBuffer>>>();

  return async (c, next) => {
    await next();
    const { status, headers } = c.res;
    const tag = headers.get('ETag');
    const suits =
      TEXT.test(headers.get('Content-Type') ?? '') &&
      Number(headers.get('Content-Length')) <= MAX_BYTES;
    if (status !== 200 || !tag || !suits) return;
    c.header('Vary', 'Accept-Encoding');
    if (!accepts(c, { header: 'Accept-Encoding', supports: ['br'], default: '' })) return;

    const plain = await c.res.arrayBuffer();
    if (!made.has(tag)) made.set(tag, promisify(brotliCompress)(plain));
    const body = await made.get(tag)!;
    c.res = new Response(body, c.res);
    c.header('Content-Encoding', 'br');
    c.header('Content-Length', String(body.length));
  };
}
