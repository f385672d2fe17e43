import assert from 'node:assert/strict';
import { it } from 'node:test';
import { testServer } from './server.fixture.ts';

const development = { development: true };

it('creates, lists, reads, patches, replaces and deletes', async (t) => {
  const { api } = await testServer(t, development);
  assert.deepEqual(await api.read('/api/books'), []);

  const created = await api.post('/api/books', { title: 'One', pages: 1 });
  assert.deepEqual([created.status, created.body], [201, { id: '1', title: 'One', pages: 1 }]);
  assert.deepEqual(await api.read('/api/books/1'), created.body);

  await api.patch('/api/books/1', { pages: 2 });
  assert.deepEqual(await api.read('/api/books'), [{ id: '1', title: 'One', pages: 2 }]);
  assert.deepEqual((await api.put('/api/books/1', { read: true })).body, { id: '1', read: true });

  assert.equal((await api.delete('/api/books/1')).status, 204);
  assert.equal((await api.delete('/api/books/1')).status, 204);
  for (const method of ['GET', 'PUT', 'PATCH']) {
    assert.equal((await api.send(method, '/api/books/1', {})).status, 404);
  }
});

it('assigns ids itself, never twice, and lists in the order of creation', async (t) => {
  const { api } = await testServer(t, development);
  for (let count = 0; count < 11; count++) await api.post('/api/books', { id: 'mine' });
  await api.delete('/api/books/11');
  await api.post('/api/books', {});
  await api.patch('/api/books/2', { id: '99' });
  const ids = (await api.read('/api/books')).map(({ id }) => id);
  assert.deepEqual(ids, ['1', '2', '3', '4', '5', '6', '7', '8', '9', '10', '12']);
});

it('keeps collections apart', async (t) => {
  const { api } = await testServer(t, development);
  await api.post('/api/books', { title: 'One' });
  await api.put('/api/films/1', { title: 'Other' });
  await api.delete('/api/films/1');
  assert.deepEqual(await api.read('/api/films'), []);
  assert.deepEqual(await api.read('/api/books'), [{ id: '1', title: 'One' }]);
});

it('gives back any JSON as it was sent', async (t) => {
  const { api } = await testServer(t, development);
  const item = JSON.parse(
    String.raw`{"__proto__":{"a":[null]},"text":"'); DROP TABLE x; -- <b>\"\u0000\ud800"}`,
  );
  await api.post('/api/books', item);
  await api.patch('/api/books/1', {});
  assert.deepEqual(await api.read('/api/books/1'), { ...item, id: '1' });
});

it('refuses a body that is not a JSON object', async (t) => {
  const { api } = await testServer(t, development);
  for (const json of ['', '{"cut', '[]', 'null', '1']) {
    const { status, body } = await api.post('/api/books', Buffer.from(json));
    assert.deepEqual(
      [status, body.message],
      [400, 'The body of the request must be a JSON object.'],
    );
  }
  assert.deepEqual(await api.read('/api/books'), []);
});

it('leaves the names of real routes alone, under any method', async (t) => {
  const { api } = await testServer(t, development);
  assert.equal((await api.post('/api/health', {})).status, 404);
  assert.equal((await api.post('/api/%68ealth', {})).status, 404);
  assert.equal((await api.delete('/api/health/1')).status, 404);
});

it('does not exist in production', async (t) => {
  const { api } = await testServer(t);
  assert.equal((await api.get('/api/books')).status, 404);
  assert.equal((await api.post('/api/books', {})).status, 404);
});
