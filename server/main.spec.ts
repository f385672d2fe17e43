import assert from 'node:assert/strict';
import { it } from 'node:test';
import { client, runNode, testServer } from './server.fixture.ts';

const main = ['server/main.ts'];

it('listens on loopback, prints its URL and is not in development mode', async (t) => {
  const { url, line } = await runNode(t, main);
  assert.match(line, /^Listening on http:\/\/127\.0\.0\.1:[1-9]\d*$/);
  assert.deepEqual(await client(url).read('/api/health'), { status: 'ok' });
  assert.equal((await client(url).get('/api/books')).status, 404);
});

it('explains a port that is no number, or is taken', async (t) => {
  const bad = await runNode(t, main, { PORT: 'http' });
  assert.equal(bad.exitCode, 1);
  assert.match(bad.errors, /PORT must be a number from 0 to 65535, not "http"/);

  const taken = await runNode(t, main, { PORT: new URL((await testServer(t)).url).port });
  assert.equal(taken.exitCode, 1);
  assert.match(taken.errors, /already in use.*Set HOST or PORT/);
});

it('logs a bug, and tells the client nothing about it', async (t) => {
  const { api, db } = await testServer(t, { development: true });
  const log = t.mock.method(console, 'error', () => undefined);
  db.run('DROP TABLE collection_items');
  const { status, body } = await api.get('/api/books');
  assert.equal(status, 500);
  assert.deepEqual(body, { message: 'Something went wrong on the server. Try again.' });
  assert.match(log.mock.calls[0].arguments[0].message, /no such table/);
});
