import assert from 'node:assert/strict';
import { it } from 'node:test';
import { createApp } from '../app.ts';
import { testServer, times } from '../server.fixture.ts';
import { demoRoutes } from './routes.ts';
import {
  aMember,
  anEntry,
  changes,
  memberAccount,
  refusal,
  tally,
  upload,
} from './tally.fixture.ts';

// The route; the status for a stranger, a member and an admin, asking in that order; the request.
const ACCESS = [
  ['GET /sample-accounts', [200, 200, 200]],
  ['GET /session', [200, 200, 200]],
  ['POST /session', [200, 200, 200], { body: memberAccount }],
  ['DELETE /session', [204, 204, 204]],
  ['GET /events', [401, 200, 200], { method: 'HEAD' }],
  ['GET /members', [401, 200, 200]],
  ['POST /members', [401, 403, 201], { body: aMember }],
  ['PATCH /members/:id', [401, 403, 200], { id: 'm3', body: { name: 'New' } }],
  ['DELETE /members/:id', [401, 403, 204], { id: 'm3' }],
  ['GET /entries', [401, 200, 200]],
  ['POST /entries', [401, 201, 200], { body: anEntry }],
  ['PUT /entries/:id', [401, 403, 200], { id: 'e1', body: anEntry }],
  ['PATCH /entries/:id', [401, 403, 200], { id: 'e1', body: { note: 'New' } }],
  ['DELETE /entries/:id', [401, 403, 204], { id: 'e1' }],
  ['GET /hours', [401, 200, 200]],
  ['GET /project-names', [401, 200, 200]],
  ['GET /projects', [401, 200, 200]],
  ['GET /projects/:id', [401, 200, 200], { id: 'p1' }],
  ['POST /projects', [401, 202, 200], { query: '?id=new&name=New&fileName=a.md', body: 'Task' }],
  ['PATCH /projects/:id', [401, 200, 200], { id: 'p1', body: { name: 'New' } }],
  ['DELETE /projects/:id', [401, 409, 409], { id: 'p1' }],
  ['GET /receivables', [401, 200, 200]],
  ['GET /credits', [401, 200, 200]],
  ['POST /credits', [401, 403, 201], { body: { projectId: 'p1', cents: 1 } }],
];

for (const [route, expected, { id, query = '', body, method } = {}] of ACCESS) {
  it(`${route} answers stranger, member and admin with ${expected.join(', ')}`, async (t) => {
    const { api, member, admin } = await tally(t, { development: true });
    const [verb, path] = route.replace(':id', id).split(' ');
    const headers = { 'If-Match': '"1"', 'Idempotency-Key': 'key' };
    const statuses = [];
    for (const user of [api, member, admin]) {
      statuses.push((await user.send(method ?? verb, `/api${path}${query}`, body, headers)).status);
    }
    assert.deepEqual(statuses, expected);
  });
}

it('has no route that the access table leaves out', async (t) => {
  const { routes } = demoRoutes(await testServer(t));
  const served = routes
    .filter(({ method }) => method !== 'ALL')
    .map((r) => `${r.method} ${r.path}`);
  assert.deepEqual(new Set(served), new Set(ACCESS.map(([route]) => route)));
});

it('lets no collection take or show a name of the demo', async (t) => {
  const server = await testServer(t, { development: true });
  const { api, db } = server;
  const names = new Set(createApp(server).routes.map(({ path }) => path.split('/')[2]));
  for (const name of [...names].filter((name) => /^\w/.test(name ?? ''))) {
    await api.post(`/api/${name}`, {});
    assert.ok([401, 404].includes((await api.get(`/api/${name}/1`)).status), name);
    assert.ok([401, 404].includes((await api.delete(`/api/${name}/1`)).status), name);
  }
  assert.deepEqual(db.all('SELECT * FROM collection_items'), []);
  assert.deepEqual(await api.read('/api/demo_members'), []);
});

it('keeps markup, quotes and SQL as text in every text field', async (t) => {
  const { api, admin } = await tally(t);
  const text = `<b onclick="x()">'); DROP TABLE demo_members; -- %_\\ & é 🙂`;
  const email = "o'brien--@tally.example";
  const stream = await changes(admin);

  await admin.post('/api/members', { ...aMember, name: text, email });
  await admin.patch('/api/members/m3', { name: text });
  await admin.post('/api/entries', { ...anEntry, note: `${text}\n\ndata: 1` });
  await admin.put('/api/entries/e1', { ...anEntry, note: text }, { 'If-Match': '"1"' });
  await upload(admin, text, { name: text, fileName: `${text}.md` });
  assert.equal((await stream.data(6))[2].entry.note, `${text}\n\ndata: 1`);

  const members = await admin.read('/api/members');
  assert.deepEqual([members[2].name, members[8].name, members[8].email], [text, text, email]);
  const notes = (await admin.read('/api/entries')).slice(0, 2).map(({ note }) => note);
  assert.deepEqual(notes, [text, `${text}\n\ndata: 1`]);
  const { name, tasks } = await admin.read('/api/projects/new');
  assert.deepEqual([name, tasks], [text, [text]]);
  for (const search of [text, '%', '_', "'"]) {
    assert.equal((await admin.read(`/api/projects?${new URLSearchParams({ search })}`)).total, 1);
  }
  const always = "' OR '1'='1";
  assert.equal((await api.post('/api/session', { email: always, password: always })).status, 401);
  await admin.delete(`/api/members/${encodeURIComponent(always)}`);
  assert.equal((await admin.read('/api/members')).length, 9);
});

it('refuses text that would not come back the same', async (t) => {
  const { admin } = await tally(t);
  for (const note of ['a\0b', 'a\ud800']) {
    refusal(await admin.post('/api/entries', { ...anEntry, note }), 'note');
  }
});

it('gives 200 streams every event of 10 concurrent writers, in one order', async (t) => {
  const { admin, member } = await tally(t);
  const streams = await Promise.all(times(200, () => changes(member)));
  const reading = Promise.all(streams.map((stream) => stream.data(100)));

  await Promise.all(
    times(10, async (writer) => {
      for (let n = 0; n < 10; n++) {
        await admin.post('/api/entries', { ...anEntry, id: `w${writer}-${n}` });
      }
    }),
  );

  const stored = (await admin.read('/api/entries')).filter(({ day }) => day === anEntry.day);
  assert.equal(stored.length, 100);
  for (const events of await reading) {
    assert.deepEqual(
      events.map(({ entry }) => entry),
      stored,
    );
  }
});
