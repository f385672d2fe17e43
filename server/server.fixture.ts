import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { serve } from '@hono/node-server';
import { readConfig } from './config.ts';
import { startServer } from './server.ts';

/** A real server on a free loopback port, stopped when the test ends. */
export async function testServer(t, config = {}) {
  const server = await startServer({
    ...readConfig({ PORT: '0', DB_FILE: ':memory:' }),
    ...config,
  });
  t.after(server.stop);
  return { ...server, api: client(server.url) };
}

/** Serves one Hono app by itself. */
export async function serveAlone(t, app) {
  const http = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 });
  t.after(() => http.close().closeAllConnections());
  await once(http, 'listening');
  return { http, url: `http://127.0.0.1:${http.address().port}` };
}

/** Runs a Node script until it prints a URL, or ends. */
export async function runNode(t, args, env = {}) {
  const child = spawn(process.execPath, args, {
    cwd: join(import.meta.dirname, '..'),
    env: { NO_COLOR: '1', PORT: '0', DB_FILE: ':memory:', ...systemEnv(), ...env },
  });
  const closed = once(child, 'close');
  const errors = text(child.stderr);
  const kill = (signal = 'SIGTERM') => (child.kill(signal), closed);
  t.after(() => kill());
  for await (const line of createInterface(child.stdout)) {
    const [url] = /http:\/\/[\w.]+:\d+/.exec(line) ?? [];
    if (url) return { url, line, kill };
  }
  return { exitCode: (await closed)[0], errors: await errors };
}

// The developer's own settings must not reach a test's server.
function systemEnv() {
  const ours = /^(PORT|HOST|DB_FILE|API_URL|ADMIN_PASSWORD|FORCE_COLOR|NODE_TEST_CONTEXT)$/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !ours.test(name)));
}

export function tempDir() {
  const dir = mkdtempSync(join(tmpdir(), 'dev-api-'));
  // At exit, when nothing holds a file in it any more.
  process.once('exit', () => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/** Unlike `fetch`, this sends any header as given, Host included, and leaves the path alone. */
export function client(url, defaults = {}) {
  const open = (method, path, headers) =>
    request(url, { method, path, headers: { ...defaults, ...headers } });

  async function send(method, path, body, headers) {
    const bytes = Buffer.isBuffer(body) ? body : Buffer.from(JSON.stringify(body) ?? '');
    const sent = open(method, path, { 'Content-Length': bytes.length, ...headers });
    return answerTo(sent.end(bytes));
  }

  return {
    open,
    send,
    with: (headers) => client(url, { ...defaults, ...headers }),
    get: (path, headers) => send('GET', path, undefined, headers),
    read: async (path) => (await send('GET', path)).body,
    post: (path, body, headers) => send('POST', path, body, headers),
    put: (path, body, headers) => send('PUT', path, body, headers),
    patch: (path, body) => send('PATCH', path, body),
    delete: (path) => send('DELETE', path),
    listen: (query = '', headers) => listen(open('GET', `/api/events${query}`, headers)),
  };
}

export async function answerTo(sent) {
  const [response] = await once(sent, 'response');
  // A server that refuses early may hang up on the rest of the request.
  sent.on('error', () => undefined);
  const { statusCode: status, headers } = response;
  const raw = await text(response);
  return {
    status,
    headers,
    body: raw && /json/.test(headers['content-type']) ? JSON.parse(raw) : raw,
  };
}

async function listen(sent) {
  const [response] = await once(sent.end(), 'response');
  assert.equal(response.statusCode, 200);
  const frames = framesOf(response);

  /** The next event, or undefined once the stream has ended. */
  const next = async () => (await frames.next()).value;
  async function take(count) {
    const taken = [];
    while (taken.length < count) taken.push(await next());
    return taken;
  }
  return { response, next, take };
}

async function* framesOf(response) {
  let rest = '';
  for await (const chunk of response.setEncoding('utf8')) {
    const blocks = (rest + chunk).split('\n\n');
    rest = blocks.pop();
    for (const block of blocks) {
      const lines = block.split('\n').map((line) => /^(\w*): (.*)$/s.exec(line));
      const frame = Object.fromEntries(lines.map(([, name, value]) => [name || 'comment', value]));
      yield frame.data ? { ...frame, data: JSON.parse(frame.data) } : frame;
    }
  }
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
