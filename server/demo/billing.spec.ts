import assert from 'node:assert/strict';
import { it } from 'node:test';
import { times } from '../server.fixture.ts';
import { anEntry, changes, refusal, tally, upload } from './tally.fixture.ts';

/** A new project, at 95.00 an hour, with three entries of a minute each: 4.75 in all. */
async function setUp(t) {
  const { admin } = await tally(t);
  await upload(admin, 'Task');
  for (const id of 'abc') await admin.post('/api/entries', { ...anEntry, id, projectId: 'new' });
  return {
    admin,
    credit: (key, cents, projectId = 'new') =>
      admin.post('/api/credits', { projectId, cents }, { 'Idempotency-Key': key }),
    receivable: async () =>
      (await admin.read('/api/receivables')).find(({ projectId }) => projectId === 'new'),
  };
}

it("bills a project's total time to the nearest cent, less its credits", async (t) => {
  const { admin, credit, receivable } = await setUp(t);
  await admin.post('/api/entries', { ...anEntry, projectId: 'new', seconds: 1 });
  await credit('a', 100);
  await credit('b', 100);
  await credit('c', 100, 'p1');
  assert.deepEqual(await receivable(), {
    projectId: 'new',
    projectName: 'New',
    billedCents: 478,
    creditedCents: 200,
    balanceCents: 278,
  });
});

it('posts once for one key, and replays the answer even when the balance is spent', async (t) => {
  const { admin, credit } = await setUp(t);
  const answers = await Promise.all(times(5, () => credit('key', 475)));
  const credits = await admin.read('/api/credits');
  assert.deepEqual(credits, [{ id: credits[0].id, projectId: 'new', cents: 475 }]);
  for (const { status, body } of answers) assert.deepEqual([status, body], [201, credits[0]]);
});

it('announces a credit, but not its replay', async (t) => {
  const { admin } = await tally(t);
  const stream = await changes(admin);
  const credits = [];
  for (const key of 'aab') {
    const headers = { 'Idempotency-Key': key };
    credits.push((await admin.post('/api/credits', { projectId: 'p1', cents: 1 }, headers)).body);
  }
  assert.deepEqual(await stream.data(2), [
    { type: 'credit-posted', credit: credits[0] },
    { type: 'credit-posted', credit: credits[2] },
  ]);
});

it('refuses a missing key, and one that was used for another credit', async (t) => {
  const { credit } = await setUp(t);
  assert.match((await credit('', 1)).body.message, /Idempotency-Key/);
  await credit('key', 1);
  assert.equal((await credit('key', 2)).status, 422);
  assert.equal((await credit('key', 1, 'p1')).status, 422);
});

it('names the field that is wrong, and leaves the key free', async (t) => {
  const { credit } = await setUp(t);
  for (const cents of [0, -1, 1.5, '1', 1e300]) refusal(await credit('key', cents), 'cents');
  assert.match(refusal(await credit('key', 476), 'cents'), /balance of 4\.75/);
  refusal(await credit('key', 1, 'missing'), 'projectId');
  assert.equal((await credit('key', 1)).status, 201);
});

it('never credits past the balance, however many ask at once', async (t) => {
  const { credit, receivable } = await setUp(t);
  await Promise.all(times(10, (n) => credit(`key${n}`, 200)));
  assert.equal((await receivable()).balanceCents, 75);
});
