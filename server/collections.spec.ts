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

async function booksOf(t, books) {
  const { api } = await testServer(t, development);
  for (const book of books) await api.post('/api/books', book);
  await api.post('/api/films', books[0]);
  return (query) => api.get(`/api/books?${new URLSearchParams(query)}`);
}
const idsOf = (rows) => rows.map(({ id }) => id).join('');

it('gives pages, with the total and the next offset', async (t) => {
  const list = await booksOf(
    t,
    [...'abaaa'].map((title) => ({ title })),
  );
  for (const [query, expected] of [
    ['limit=2', ['12', 5, 2]],
    ['limit=2&offset=2', ['34', 5, 4]],
    ['limit=2&offset=3', ['45', 5, null]],
    ['offset=0', ['12345', 5, null]],
    ['search=&offset=&limit=', ['12345', 5, null]],
    ['offset=9&limit=1', ['', 5, null]],
    ['search=a&offset=1&limit=2', ['34', 4, 3]],
    ['search=z&limit=2', ['', 0, null]],
  ]) {
    const { rows, ...rest } = (await list(query)).body;
    assert.deepEqual([idsOf(rows), rest], [expected[0], { total: expected[1], next: expected[2] }]);
  }
  for (const query of ['', 'search=', 'sort=title', 'search=+']) {
    assert.equal(idsOf((await list(query)).body), '12345');
  }
});

it('searches the values as text, in any case and script, and not the keys or ids', async (t) => {
  const list = await booksOf(t, [
    { title: 'ÉCOLE Straße', done: false, note: null },
    { title: 'Οδόσημο Война İzmir', tags: [{ label: 'deep' }], pages: 407 },
    { title: `50% o'clock "a_b" c:\\ .*` },
  ]);
  for (const [search, ids] of [
    ...['école', 'e\u0301cole', ' STRASSE ', 'STRAẞE'].map((text) => [text, '1']),
    ...['ΟΔΌΣ', 'вОЙНА', 'izmir', 'DEEP', '407'].map((text) => [text, '2']),
    ...['%', '_', "'", '"', '\\', '.*'].map((text) => [text, '3']),
    ...['title', 'label', 'null', 'false', '1', 'deep407', "' OR 1=1 --"].map((text) => [text, '']),
  ]) {
    assert.equal(idsOf((await list({ search })).body), ids, search);
  }
});

it('refuses an offset or limit that is no count, and names it', async (t) => {
  const list = await booksOf(t, [{}]);
  const bad = ['-1', '1.5', 'ten', ' ', '1e2', '0x10', 'null', '9'.repeat(20)];
  for (const [name, values] of Object.entries({ offset: bad, limit: [...bad, '0'] })) {
    for (const value of values) {
      const { status, body } = await list({ [name]: value });
      assert.equal(status, 400, `${name}=${value}`);
      assert.match(body.fields[name], new RegExp(`The ${name} must be a whole number from`));
    }
  }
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
