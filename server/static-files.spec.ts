import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { tempDir, testServer } from './server.fixture.ts';

const page = '<app-root></app-root>';
const script = 'console.log("main");'.repeat(100);
const staticDir = join(tempDir(), 'browser');
mkdirSync(staticDir);
writeFileSync(join(staticDir, 'index.html'), page);
writeFileSync(join(staticDir, 'main-AB12CD34.js'), script);
writeFileSync(join(staticDir, 'worker-AB12CD34.js'), script);
writeFileSync(join(staticDir, 'logo-original.svg'), '<svg/>');
writeFileSync(join(staticDir, '..', 'private.txt'), 'private');

it("serves the page for the router's paths, but not for a missing file or API route", async (t) => {
  const { api } = await testServer(t, { staticDir });
  const browser = api.with({ Accept: 'text/html' });
  assert.equal(await api.read('/'), page);
  assert.equal(await api.read('/books/1?tab=2'), page);
  assert.equal(await browser.read('/people/a.b'), page);
  assert.equal(await browser.read('/api-keys'), page);
  assert.equal((await api.get('/missing.png')).status, 404);
  assert.deepEqual(await browser.read('/api/missing'), {
    message: 'Nothing answers GET /api/missing.',
  });
});

it('lets browsers keep hashed files for good, and nothing else', async (t) => {
  const { api } = await testServer(t, { staticDir });
  const caching = async (path) => (await api.get(path)).headers['cache-control'];
  assert.equal(await caching('/main-AB12CD34.js'), 'public, max-age=31536000, immutable');
  for (const path of ['/', '/books', '/logo-original.svg', '/chunk-GONE1234.js']) {
    assert.equal(await caching(path), 'no-cache');
  }
  assert.equal(await caching('/api/health'), 'no-store');
  const { etag } = (await api.get('/')).headers;
  assert.equal((await api.get('/', { 'If-None-Match': etag })).status, 304);
});

it('compresses as well as the client allows', async (t) => {
  const { url } = await testServer(t, { staticDir });
  for (const [accepted, encoding] of [
    ['gzip, deflate, br, zstd', 'br'],
    ['br', 'br'],
    ['gzip, br;q=0', 'gzip'],
    ['identity', null],
  ] as const) {
    const headers = { 'Accept-Encoding': accepted };
    const response = await fetch(`${url}/main-AB12CD34.js`, { headers });
    assert.equal(response.headers.get('Content-Encoding'), encoding);
    assert.equal(response.headers.get('Vary'), 'Accept-Encoding');
    assert.match(response.headers.get('Content-Type')!, /javascript/);
    assert.equal(await response.text(), script);
  }
});

it('never answers from an old, partial or empty compressed copy', async (t) => {
  const { url } = await testServer(t, { staticDir });
  const read = async (method, headers = {}) => {
    const options = { method, headers: { 'Accept-Encoding': 'br', ...headers } };
    return (await fetch(`${url}/notes.txt`, options)).text();
  };
  for (const text of ['first build', 'later build']) {
    writeFileSync(join(staticDir, 'notes.txt'), text);
    assert.equal(await read('HEAD'), '');
    assert.equal(await read('GET', { Range: 'bytes=0-4' }), text.slice(0, 5));
    assert.equal(await read('GET'), text);
  }
});

it('sends a Content-Security-Policy that allows inline styles but no inline script', async (t) => {
  const { api } = await testServer(t, { staticDir });
  const policy = (await api.get('/books')).headers['content-security-policy'].split('; ');
  assert.ok(policy.includes("default-src 'self'") && policy.includes("frame-ancestors 'none'"));
  assert.deepEqual(
    policy.filter((directive) => /unsafe|script/.test(directive)),
    ["style-src 'self' 'unsafe-inline'"],
  );
});

it('sends the policy with all that can run as a page or a worker, and nosniff with all', async (t) => {
  const { api } = await testServer(t, { staticDir });
  for (const [path, hasPolicy] of [
    ['/logo-original.svg', true],
    ['/worker-AB12CD34.js', true],
    ['/main-AB12CD34.js', false],
    ['/api/health', false],
  ] as const) {
    const { headers } = await api.get(path);
    assert.equal('content-security-policy' in headers, hasPolicy, path);
    assert.equal(headers['x-content-type-options'], 'nosniff');
  }
});

it('serves nothing from outside the build', async (t) => {
  const { api } = await testServer(t, { staticDir });
  for (const up of ['../', '%2e%2e/', '..%2f', '..%5c', '%252e%252e/']) {
    assert.ok([400, 404].includes((await api.get(`/${up}private.txt`)).status), up);
  }
});

it('says how to build the app when it is missing', async (t) => {
  const { api } = await testServer(t, { staticDir: tempDir() });
  assert.match((await api.read('/')).message, /npm run build/);
});
