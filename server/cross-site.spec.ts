import assert from 'node:assert/strict';
import { it } from 'node:test';
import { testServer } from './server.fixture.ts';

const Host = 'studio.test:4200';

it('refuses every write from another origin, and stores nothing', async (t) => {
  const { api } = await testServer(t, { development: true });
  await api.post('/api/books', { title: 'Kept' });
  for (const headers of [
    { 'Sec-Fetch-Site': 'cross-site' },
    { 'Sec-Fetch-Site': 'same-site', Origin: `https://${Host}` },
    { Origin: 'http://other.test:4200' },
    { Origin: 'http://studio.test:4201' },
    { Origin: 'null' },
  ]) {
    const foreign = api.with({ Host, 'Content-Type': 'application/json', ...headers });
    assert.equal((await foreign.post('/api/books', {})).status, 403);
    for (const method of ['PUT', 'PATCH', 'DELETE']) {
      assert.equal((await foreign.send(method, '/api/books/1', {})).status, 403);
    }
  }
  assert.deepEqual(await api.read('/api/books'), [{ id: '1', title: 'Kept' }]);
});

it("accepts the app's own writes, and those of tools that are no browser", async (t) => {
  const { api } = await testServer(t, { development: true });
  for (const headers of [
    { 'Sec-Fetch-Site': 'same-origin', Origin: 'https://public-name.test' },
    { Origin: `http://${Host}` },
    {},
  ]) {
    assert.equal((await api.post('/api/books', {}, { Host, ...headers })).status, 201);
  }
});

it('lets a link from another site through, but shares no answer with its scripts', async (t) => {
  const { api } = await testServer(t);
  const foreign = { 'Sec-Fetch-Site': 'cross-site', Origin: 'http://other.test' };
  const { status, headers } = await api.get('/api/health', foreign);
  assert.deepEqual([status, headers['access-control-allow-origin']], [200, undefined]);
});
