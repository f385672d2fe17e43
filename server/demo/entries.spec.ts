import assert from 'node:assert/strict';
import { it } from 'node:test';
import { times } from '../server.fixture.ts';
import { aMember, anEntry, changes, refusal, tally } from './tally.fixture.ts';

const version = (number) => ({ 'If-Match': `"${number}"` });

it('starts with 10,000 entries over two years up to the local today, oldest first', async (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: new Date(2030, 5, 16, 23, 59) });
  const { member } = await tally(t);
  const days = (await member.read('/api/entries')).map(({ day }) => day);
  assert.deepEqual([days.length, days[0], days.at(-1)], [10_000, '2028-06-17', '2030-06-16']);
  assert.deepEqual(days, days.toSorted());
});

it('creates once, edits and deletes, announcing the change in seconds', async (t) => {
  const { admin, member } = await tally(t);
  const stream = await changes(admin);
  const created = { ...anEntry, memberId: 'm2', version: 1 };
  const edited = { ...created, projectId: 'p2', seconds: 45, note: '', version: 2 };

  await member.post('/api/entries', { ...anEntry, memberId: 'm5' });
  const repeat = await member.post('/api/entries', { ...anEntry, seconds: 1 });
  assert.deepEqual([repeat.status, repeat.body], [200, created]);
  assert.deepEqual((await admin.put('/api/entries/new', edited, version(1))).body, edited);
  assert.deepEqual((await admin.read('/api/entries'))[0], edited);
  await admin.delete('/api/entries/new');
  assert.equal((await admin.put('/api/entries/new', edited, version(2))).status, 404);

  assert.deepEqual(await stream.data(3), [
    { type: 'entry-saved', entry: created, addedSeconds: 60 },
    { type: 'entry-saved', entry: edited, addedSeconds: -15 },
    { type: 'entry-removed', id: 'new', addedSeconds: -45 },
  ]);
});

it("refuses a member every write to another's entry, and tells nobody of it", async (t) => {
  const { admin, member } = await tally(t);
  const { body: theirs } = await admin.post('/api/entries', anEntry);
  const stream = await changes(admin);
  const claimed = { ...anEntry, memberId: 'm2', note: 'Mine now' };

  for (const { status, body } of [
    await member.put('/api/entries/new', claimed, version(1)),
    await member.put('/api/entries/new', claimed, version(7)),
    await member.put('/api/entries/new', claimed),
    await member.post('/api/entries', claimed),
    await member.delete('/api/entries/new'),
  ]) {
    assert.deepEqual([status, /another member/.test(body.message)], [403, true]);
  }
  assert.deepEqual((await admin.read('/api/entries'))[0], theirs);
  await admin.delete('/api/entries/new');
  assert.equal((await stream.data(1))[0].type, 'entry-removed');
});

it('lets a member edit their own entry, but not pass it to someone else', async (t) => {
  const { member } = await tally(t);
  await member.post('/api/entries', anEntry);
  const edited = { ...anEntry, memberId: 'm5', note: 'Edited' };
  const { body } = await member.put('/api/entries/new', edited, version(1));
  assert.deepEqual([body.note, body.memberId], ['Edited', 'm2']);
});

it("leaves a removed member's entries to admins, and their id to nobody", async (t) => {
  const { admin, member } = await tally(t);
  const { id } = (await admin.read('/api/entries')).find(({ memberId }) => memberId === 'm3');
  await admin.delete('/api/members/m3');
  assert.equal((await admin.post('/api/members', { ...aMember, id: 'm3' })).status, 410);
  assert.equal((await member.delete(`/api/entries/${id}`)).status, 403);
  assert.equal((await admin.delete(`/api/entries/${id}`)).status, 204);
});

it('does not bring back a deleted entry when its create is repeated', async (t) => {
  const { member } = await tally(t);
  await member.post('/api/entries', anEntry);
  await member.delete('/api/entries/new');
  const { status, body } = await member.post('/api/entries', anEntry);
  assert.deepEqual([status, (await member.read('/api/entries')).length], [410, 10_000]);
  assert.match(body.message, /since been deleted/);
});

it('lets one of several simultaneous edits win, and shows it to the rest', async (t) => {
  const { admin } = await tally(t);
  const answers = await Promise.all(
    times(5, (n) => admin.put('/api/entries/e1', { ...anEntry, note: `${n}` }, version(1))),
  );
  const [won, ...lost] = answers.sort((a, b) => a.status - b.status);
  assert.equal(won.status, 200);
  for (const { status, body } of lost) assert.deepEqual([status, body.current], [412, won.body]);
});

it('asks for the version that was edited', async (t) => {
  const { admin } = await tally(t);
  for (const headers of [{}, { 'If-Match': '1' }]) {
    assert.equal((await admin.put('/api/entries/e1', anEntry, headers)).status, 428);
  }
});

it('names the field that is wrong, and accepts the limits themselves', async (t) => {
  const { admin } = await tally(t);
  for (const [field, values] of Object.entries({
    projectId: ['missing', null],
    day: ['2023-02-29', '3/2/2001'],
    seconds: [0, 86_401, 1.5, '60'],
    note: ['x'.repeat(201), null],
  })) {
    for (const entry of values.map((value) => ({ ...anEntry, [field]: value }))) {
      refusal(await admin.post('/api/entries', entry), field);
      refusal(await admin.put('/api/entries/e1', entry, version(1)), field);
    }
  }
  const largest = { ...anEntry, day: '2024-02-29', seconds: 86_400, note: 'x'.repeat(200) };
  assert.equal((await admin.post('/api/entries', largest)).status, 201);
});

it('totals each day of a period, the empty ones too', async (t) => {
  const { member } = await tally(t);
  for (const [id, day] of ['02-27', '02-28', '02-28', '03-01', '03-02'].entries()) {
    await member.post('/api/entries', { ...anEntry, id: `${id}`, day: `2004-${day}` });
  }
  assert.deepEqual(await member.read('/api/hours?days=3&until=2004-03-01'), [
    { day: '2004-02-28', seconds: 120 },
    { day: '2004-02-29', seconds: 0 },
    { day: '2004-03-01', seconds: 60 },
  ]);
  for (const days of [0, 3661, 1.5, 'x'])
    refusal(await member.get(`/api/hours?days=${days}`), 'days');
  refusal(await member.get('/api/hours?until=2004-02-30'), 'until');
});

it('pages newest first, and skips or repeats nothing when rows come and go meanwhile', async (t) => {
  const { admin } = await tally(t);
  const all = (await admin.read('/api/entries')).reverse();
  const first = await admin.read('/api/entries?limit=1000');
  assert.equal(first.total, 10_000);
  await admin.delete(`/api/entries/${first.rows.at(-1).id}`);

  const rows = [...first.rows];
  for (let { next } = first; next;) {
    const page = await admin.read(`/api/entries?limit=1000&before=${next}`);
    rows.push(...page.rows);
    next = page.next;
  }
  assert.deepEqual(rows, all);
  refusal(await admin.get('/api/entries?limit=0'), 'limit');
  assert.match(refusal(await admin.get('/api/entries?before=x'), 'before'), /`next`/);
});

it('changes only the fields that a PATCH names, for the owner or an admin', async (t) => {
  const { admin, member } = await tally(t);
  const { body: created } = await admin.post('/api/entries', anEntry);
  await admin.patch('/api/entries/new', { note: 'Visit', memberId: 'm2' });
  const { body } = await admin.patch('/api/entries/new', { seconds: 90 });

  assert.deepEqual(body, { ...created, note: 'Visit', seconds: 90, version: 3 });
  refusal(await admin.patch('/api/entries/new', { projectId: 'none' }), 'projectId');
  assert.equal((await member.patch('/api/entries/new', { note: 'Mine' })).status, 403);
  assert.equal((await admin.patch('/api/entries/gone', { note: '' })).status, 404);
});
