import assert from 'node:assert/strict';
import { once } from 'node:events';
import { it } from 'node:test';
import { Hono } from 'hono';
import { EventHub } from './event-hub.ts';
import { client, runNode, serveAlone } from './server.fixture.ts';

const ngServe =
  'node_modules/@angular/cli/bin/ng.js serve --host 127.0.0.1 --port 0 --no-prebundle';

it('starts the API under ng serve, with writes, refusals and pages each going their way', async (t) => {
  const { url, errors } = await runNode(t, ngServe.split(' '));
  assert.ok(url, errors);
  const api = client(url);
  // No Sec-Fetch-Site, as from a phone that reaches the dev server over plain HTTP.
  assert.equal((await api.post('/api/books', {}, { Origin: url })).status, 201);
  assert.equal((await api.post('/api/books', {}, { Origin: 'http://other.test' })).status, 403);
  assert.deepEqual(await api.read('/api/books'), [{ id: '1' }]);
  assert.match((await api.get('/api-keys', { Accept: 'text/html' })).body, /<app-root/);

  // The refusal of a large upload must arrive as it is, and the upload must not stall.
  const upload = api.open('POST', '/api/books').end(Buffer.alloc(50_000_000));
  const [[refusal]] = await Promise.all([once(upload, 'response'), once(upload, 'finish')]);
  // Its last bytes may still be unread when the server is stopped, which would reset the socket.
  upload.destroy();
  assert.equal(refusal.statusCode, 413);
});

it('passes events from API_URL at once, and a hang-up in either direction', async (t) => {
  const hub = new EventHub();
  const backend = await serveAlone(
    t,
    new Hono().get('/api/events', (c) => hub.stream(c)),
  );
  const { url, errors } = await runNode(t, ngServe.split(' '), { API_URL: backend.url });
  assert.ok(url, errors);

  const [left, [, outgoing]] = await Promise.all([
    client(url).listen(),
    once(backend.http, 'request'),
  ]);
  left.response.destroy();
  await once(outgoing, 'close');

  const stream = await client(url).listen('', { 'Accept-Encoding': 'gzip' });
  assert.equal((await stream.next()).event, 'ready');
  hub.publish({ n: 1 });
  assert.deepEqual((await stream.next()).data, { n: 1 });
  backend.http.closeAllConnections();
  await assert.rejects(stream.next(), { code: 'ECONNRESET' });
});

it('puts the path of API_URL, if it has one, in the place of /api', async (t) => {
  const show = `const [{ target, rewrite }] = Object.values((await import('./proxy.conf.mjs')).default);
    console.log(new URL(rewrite('/api/books?page=2'), target).href);`;
  for (const [path, expected] of [
    ['', '/api'],
    ['/', ''],
    ['/api', '/api'],
    ['/shop/v2/', '/shop/v2'],
  ]) {
    const API_URL = `http://localhost:3000${path}`;
    const { line } = await runNode(t, ['--input-type=module', '--eval', show], { API_URL });
    assert.equal(line, `http://localhost:3000${expected}/books?page=2`);
  }
});

it('tells the API when a request came from another machine', async (t) => {
  const show = `import { EventEmitter } from 'node:events';
    const [{ configure }] = Object.values((await import('./proxy.conf.mjs')).default);
    const [proxy, told] = [new EventEmitter(), []];
    configure(proxy);
    for (const remoteAddress of ['127.0.0.1', '::1', '::ffff:127.0.0.1', '192.0.2.1']) {
      const forwarded = { setHeader: (...header) => told.push(...header) };
      proxy.emit('proxyReq', forwarded, { headers: {}, socket: { remoteAddress } });
    }
    console.log(process.env.API_URL, ...told);`;
  const API_URL = 'http://localhost:3000';
  const { line } = await runNode(t, ['--input-type=module', '--eval', show], { API_URL });
  assert.equal(line, `${API_URL} X-Forwarded-For 192.0.2.1`);
});

it('explains an API_URL that is no HTTP address', async (t) => {
  for (const API_URL of ['localhost:3000', '3000', 'ftp://localhost']) {
    const { exitCode, errors } = await runNode(t, ['proxy.conf.mjs'], { API_URL });
    assert.equal(exitCode, 1);
    assert.ok(errors.includes(`such as http://localhost:3000, not "${API_URL}"`), errors);
  }
});
