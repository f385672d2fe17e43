import type { Context, Next } from 'hono';
import { ApiError, fieldError } from './errors.ts';

const LIMIT_MB = 2;
export const MAX_BODY_BYTES = LIMIT_MB * 1024 * 1024;

/**
 * Refuses a body as soon as it is known to be too large. Otherwise it waits for the whole body, so
 * that no later check, such as who is signed in, can go stale while a slow upload trickles in.
 */
export async function limitBody(c: Context, next: Next): Promise<void> {
  // Before `body` is touched: Node then discards the upload, and the connection stays usable.
  if (Number(c.req.header('Content-Length')) > MAX_BODY_BYTES) throw tooLarge(c);
  const { url, method, headers, body, signal } = c.req.raw;
  if (!body) return next();

  const chunks: Uint8Array[] = [];
  let size = 0;
  // Cancelling the stream would close the connection before the refusal is sent.
  const reader = body.getReader();
  for (;;) {
    const { done, value } = await reader.read().catch(() => {
      throw new ApiError(400, 'The request was cut off. Try again.');
    });
    if (done) break;
    size += value.length;
    if (size > MAX_BODY_BYTES) {
      c.header('Connection', 'close');
      throw tooLarge(c);
    }
    chunks.push(value);
  }
  c.req.raw = new Request(url, { method, headers, signal, body: Buffer.concat(chunks) });
  return next();
}

function tooLarge(c: Context): ApiError {
  return c.req.header('Content-Type') === 'application/octet-stream'
    ? fieldError('file', `The file is larger than the limit of ${LIMIT_MB} MB.`, 413)
    : new ApiError(413, `The request is larger than the limit of ${LIMIT_MB} MB.`);
}
