import assert from 'node:assert/strict';
import { it } from 'node:test';
import { aMember, anEntry, changes, memberAccount, refusal, tally } from './tally.fixture.ts';

it('adds, renames and removes, announcing each real change once', async (t) => {
  const { admin, member } = await tally(t);
  const stream = await changes(member);
  const renamed = { ...aMember, name: 'Al Oak' };

  await admin.post('/api/members', aMember);
  const repeat = await admin.post('/api/members', { ...aMember, name: 'Ignored' });
  assert.deepEqual([repeat.status, repeat.body], [200, aMember]);
  const sent = { name: ' Al Oak ', role: 'admin' };
  assert.deepEqual((await admin.patch('/api/members/new', sent)).body, renamed);
  assert.deepEqual((await member.read('/api/members')).slice(8), [renamed]);
  await admin.delete('/api/members/new');
  assert.equal((await admin.delete('/api/members/new')).status, 204);
  assert.equal((await admin.patch('/api/members/new', sent)).status, 404);
  await admin.delete('/api/members/m3');

  assert.deepEqual(await stream.data(4), [
    { type: 'member-saved', member: aMember },
    { type: 'member-saved', member: renamed },
    { type: 'member-removed', id: 'new' },
    { type: 'member-removed', id: 'm3' },
  ]);
});

it('names the field that is wrong', async (t) => {
  const { admin } = await tally(t);
  for (const [field, value, message] of [
    ['id', 'a/b', /1 to 64/],
    ['id', 'x'.repeat(65), /1 to 64/],
    ['name', '  ', /^Enter the name\.$/],
    ['name', undefined, /^Enter the name\.$/],
    ['name', 'x'.repeat(81), /80 characters/],
    ['email', 'oak', /such as name@example\.com/],
    ['email', 'ADMIN@tally.example', /already has/],
    ['role', 'owner', /admin or member/],
    ['password', 'short', /8 characters/],
  ]) {
    const answer = await admin.post('/api/members', { ...aMember, [field]: value });
    assert.match(refusal(answer, field), message);
  }
  assert.equal((await admin.read('/api/members')).length, 8);
});

it('takes a removed member back under a new id, and not by a repeated create', async (t) => {
  const { admin } = await tally(t);
  await admin.post('/api/members', aMember);
  await admin.delete('/api/members/new');
  assert.equal((await admin.post('/api/members', aMember)).status, 410);
  assert.equal((await admin.post('/api/members', { ...aMember, id: 'back' })).status, 201);
  assert.equal((await admin.post('/api/entries', anEntry)).status, 201);
});

it('does not let an admin remove themselves', async (t) => {
  const { admin } = await tally(t);
  const { status, body } = await admin.delete('/api/members/m1');
  assert.equal(status, 409);
  assert.match(body.message, /cannot remove yourself/);
});

it("ends a removed member's sign-ins and streams for good, and keeps their entries", async (t) => {
  const { api, admin, member } = await tally(t);
  const stream = await changes(member);
  await admin.delete('/api/members/m2');
  assert.equal(await stream.next(), undefined);
  assert.ok((await admin.read('/api/entries')).some(({ memberId }) => memberId === 'm2'));

  await admin.post('/api/members', { ...aMember, id: 'm2', email: memberAccount.email });
  assert.equal(await member.read('/api/session'), null);
  assert.equal((await api.post('/api/session', memberAccount)).status, 401);
});

it('lets a new member sign in with their password, and tells it to nobody', async (t) => {
  const { api, admin, member } = await tally(t);
  const stream = await changes(member);
  const account = { email: aMember.email, password: ' acorn cup ' };

  assert.deepEqual((await admin.post('/api/members', { ...aMember, ...account })).body, aMember);
  assert.deepEqual(await stream.data(1), [{ type: 'member-saved', member: aMember }]);
  assert.deepEqual((await api.post('/api/session', account)).body, aMember);
  assert.equal((await api.post('/api/session', { ...account, password: 'other' })).status, 401);
});
