import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { Hono } from 'hono';
import { Database } from './database.ts';
import { answerError, ApiError } from './errors.ts';
import { idempotencyMigrations, onceByKey } from './idempotency.ts';
import { client, runNode, serveAlone, tempDir, testServer, times } from './server.fixture.ts';

const keyed = (api, key = 'key-1') => api.with({ 'Idempotency-Key': key });
const DEV_SERVER = `
  import { readConfig } from './server/config.ts';
  import { startServer } from './server/server.ts';
  console.log((await startServer({ ...readConfig(process.env), development: true })).url);`;
const NOTES = '/api/keyed-notes';

test('carries out each kind of write once, and repeats its answer', async (t) => {
  const { api } = await testServer(t, { development: true });
  const [first, ...repeats] = await Promise.all(times(5, () => keyed(api).post(NOTES, { a: 1 })));
  for (const { status, body } of repeats) assert.deepEqual([status, body], [201, first.body]);

  const note = `${NOTES}/${first.body.id}`;
  await keyed(api, 'key-2').patch(note, { a: 2 });
  await api.patch(note, { a: 3 });
  const late = await keyed(api, 'key-2').patch(note, { a: 2 });
  assert.deepEqual([late.body.a, late.headers['idempotent-replayed']], [2, 'true']);
  assert.deepEqual(await api.read(NOTES), [{ id: first.body.id, a: 3 }]);

  await keyed(api, 'key-3').delete(note);
  assert.equal((await keyed(api, 'key-3').delete(note)).status, 204);
});

test('refuses a key that comes again with another body, address or method', async (t) => {
  const { api } = await testServer(t, { development: true });
  await keyed(api).post(NOTES, { a: 1 });
  for (const answer of [
    await keyed(api).post(NOTES, { a: 2 }),
    await keyed(api).post(`${NOTES}-too`, { a: 1 }),
    await keyed(api).put(NOTES, { a: 1 }),
  ]) {
    assert.equal(answer.status, 422);
    assert.match(answer.body.message, /different request/);
  }
  assert.equal((await api.read(NOTES)).length, 1);
});

test('refuses an empty key and an overlong one', async (t) => {
  const { api } = await testServer(t, { development: true });
  for (const key of ['', 'k'.repeat(256)]) {
    assert.equal((await keyed(api, key).post(NOTES, {})).status, 400);
  }
});

test('remembers a key after the process is killed', async (t) => {
  const env = { DB_FILE: join(tempDir(), 'app.sqlite') };
  const start = async () => {
    const { url, kill } = await runNode(t, ['--input-type=module', '-e', DEV_SERVER], env);
    return { api: client(url), kill };
  };
  const before = await start();
  const first = await keyed(before.api).post(NOTES, { a: 1 });
  await before.kill('SIGKILL');

  const { api } = await start();
  assert.deepEqual((await keyed(api).post(NOTES, { a: 1 })).body, first.body);
  assert.deepEqual(await api.read(NOTES), [first.body]);
});

/** A route that counts its calls in the database, and then does what the test says. */
async function counting(t, then) {
  const file = join(tempDir(), 'app.sqlite');
  const migrations = { idempotency: idempotencyMigrations, app: ['CREATE TABLE calls (n)'] };
  const [db, other] = times(2, () => new Database(file, migrations));
  t.after(() => [db, other].forEach((each) => each.close()));
  const app = new Hono()
    .use(onceByKey(db, (c) => c.req.header('User')))
    .post('/', async (c) => {
      db.transaction(() => db.run('INSERT INTO calls VALUES (1)'));
      await then(c);
      return c.json({});
    })
    .onError(answerError);
  const api = client((await serveAlone(t, app)).url);
  return { api, onDisk: () => other.get('SELECT count(*) AS n FROM calls').n };
}

test('puts a write on disk only together with its key', async (t) => {
  const seen = [];
  const { api, onDisk } = await counting(t, () => seen.push(onDisk()));
  await keyed(api).post('/', {});
  assert.deepEqual([...seen, onDisk()], [0, 1]);
});

test('keeps the keys of users apart', async (t) => {
  const { api, onDisk } = await counting(t, () => undefined);
  for (const User of ['ann', 'bob', 'ann']) await keyed(api).post('/', {}, { User });
  assert.equal(onDisk(), 2);
});

test('lets a write that failed be tried again under its key', async (t) => {
  const failures = [new ApiError(503, 'Not now.')];
  const { api } = await counting(t, () => failures.length && Promise.reject(failures.pop()));
  assert.equal((await keyed(api).post('/', {})).status, 503);
  assert.equal((await keyed(api).post('/', {})).status, 200);
});
