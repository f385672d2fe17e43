import assert from 'node:assert/strict';
import { once } from 'node:events';
import { describe, it } from 'node:test';
import { HEARTBEAT_MS } from '../event-hub.ts';
import { answerTo, testServer, times } from '../server.fixture.ts';
import { MAX_FAILURES } from './failure-limit.ts';
import { SESSION_SECONDS } from './sessions.ts';
import {
  aMember,
  adminAccount,
  changes,
  cookieFor,
  memberAccount,
  signIn,
  tally,
} from './tally.fixture.ts';

const wrong = { ...adminAccount, password: 'wrong' };

describe('a sign-in', () => {
  it('tells who is signed in, and whether that is an admin', async (t) => {
    const { api, member, admin } = await tally(t);
    const users = [api, member, admin];
    assert.deepEqual(await Promise.all(users.map((user) => user.read('/api/session'))), [
      null,
      { id: 'm2', name: 'Milo Fernsby', email: 'member@tally.example', role: 'member' },
      { id: 'm1', name: 'Ada Juniper', email: 'admin@tally.example', role: 'admin' },
    ]);
  });

  it('sets an HttpOnly cookie, and stores neither it nor the password', async (t) => {
    const { api, db } = await testServer(t);
    const typed = { ...adminAccount, email: ' Admin@Tally.example ' };
    const { headers } = await api.post('/api/session', typed, { 'X-Forwarded-Proto': 'https' });
    const [, token] = /=(.+?);.*HttpOnly; Secure; SameSite=Lax/.exec(headers['set-cookie'][0]);
    const stored = JSON.stringify(db.all('SELECT * FROM demo_members, demo_sessions'));
    assert.ok(!stored.includes(token) && !stored.includes(adminAccount.password));
  });

  it('answers alike to a wrong password, an unknown address and one with no password', async (t) => {
    const { api } = await testServer(t);
    for (const email of [adminAccount.email, 'nobody@tally.example', 'alder@tally.example']) {
      const { status, body, headers } = await api.post('/api/session', { ...wrong, email });
      assert.deepEqual(
        [status, body, headers['set-cookie']],
        [401, { message: 'The email address or the password is wrong.' }, undefined],
      );
    }
  });

  it("ends at sign-out, with its event stream, and leaves other browsers' alone", async (t) => {
    const { url, admin } = await tally(t);
    const elsewhere = await signIn(url, adminAccount);
    const [ended, kept] = await Promise.all([changes(admin), changes(elsewhere)]);
    await admin.delete('/api/session');
    await elsewhere.post('/api/members', aMember);
    assert.equal(await ended.next(), undefined);
    assert.equal((await kept.next()).data.type, 'member-saved');
    assert.equal((await admin.get('/api/members')).status, 401);
  });

  it('ends when the same browser signs in again', async (t) => {
    const { admin } = await tally(t);
    await admin.post('/api/session', memberAccount);
    assert.equal(await admin.read('/api/session'), null);
  });

  it('expires, and its stream ends at the next heartbeat', async (t) => {
    t.mock.timers.enable({ apis: ['Date', 'setInterval'], now: Date.now() });
    const { admin } = await tally(t);
    const stream = await changes(admin);
    const expiry = Date.now() + SESSION_SECONDS * 1000;
    t.mock.method(Date, 'now', () => expiry);
    t.mock.timers.tick(HEARTBEAT_MS);
    assert.equal((await admin.get('/api/members')).status, 401);
    assert.deepEqual(await stream.take(2), [{ comment: 'heartbeat' }, undefined]);
  });

  it('does not cover a write whose body arrives after the sign-out', async (t) => {
    const { admin, http } = await tally(t);
    const request = admin.open('POST', '/api/members');
    request.flushHeaders();
    await once(http, 'request');
    await admin.delete('/api/session');
    assert.equal((await answerTo(request.end(JSON.stringify(aMember)))).status, 401);
  });
});

describe('the rate limit', () => {
  const attempts = async (api, count, account) =>
    (await Promise.all(times(count, () => api.post('/api/session', account))))
      .map(({ status }) => status)
      .sort();

  it('allows ten failures a minute, even sent at once, then says how long to wait', async (t) => {
    t.mock.timers.enable({ apis: ['Date'], now: Date.now() });
    const { api } = await testServer(t);
    assert.deepEqual(await attempts(api, 12, wrong), [...times(10, () => 401), 429, 429]);

    t.mock.timers.tick(15_000);
    const { status, headers } = await api.post('/api/session', adminAccount);
    assert.deepEqual([status, headers['retry-after']], [429, '45']);
    assert.deepEqual(await attempts(api, 1, memberAccount), [200]);
    t.mock.timers.tick(45_000);
    assert.deepEqual(await attempts(api, 1, adminAccount), [200]);
  });

  it('does not count sign-ins that succeed', async (t) => {
    const { api } = await testServer(t);
    assert.deepEqual(new Set(await attempts(api, MAX_FAILURES + 2, adminAccount)), new Set([200]));
  });
});

describe('the sample passwords', () => {
  async function assertShut(api) {
    assert.deepEqual(await api.read('/api/sample-accounts'), []);
    assert.equal((await api.post('/api/session', adminAccount)).status, 401);
    const shouted = { ...memberAccount, email: 'MEMBER@tally.example' };
    assert.equal((await api.post('/api/session', shouted)).status, 401);
  }

  it('are offered on loopback, for the accounts that still exist', async (t) => {
    const { api, admin } = await tally(t);
    assert.deepEqual(await api.read('/api/sample-accounts'), [adminAccount, memberAccount]);
    await admin.delete('/api/members/m2');
    assert.deepEqual(await api.read('/api/sample-accounts'), [adminAccount]);
  });

  it('are neither shown nor accepted beyond loopback, nor are sign-ins made with them', async (t) => {
    const { api, admin, config } = await tally(t);
    // Only the setting changes: a spec has no business listening on the network.
    config.host = '0.0.0.0';
    await assertShut(api);
    assert.equal(await admin.read('/api/session'), null);
    assert.match((await api.post('/api/session', adminAccount)).body.message, /ADMIN_PASSWORD/);
  });

  it('are neither shown nor accepted through a reverse proxy', async (t) => {
    const { api } = await testServer(t);
    await assertShut(api.with({ Host: 'studio.test' }));
    await assertShut(api.with({ 'X-Forwarded-For': '192.0.2.1' }));
    await assertShut(api.with({ Forwarded: 'for=192.0.2.1' }));
  });

  it('give way to ADMIN_PASSWORD, whose sign-ins end when it changes', async (t) => {
    const password = 'a long operator password';
    const { api, url, config } = await testServer(t, { env: { ADMIN_PASSWORD: password } });
    await assertShut(api);
    assert.equal((await api.post('/api/session', { ...memberAccount, password })).status, 401);
    const operator = api.with(await cookieFor(url, { ...adminAccount, password }));
    assert.equal((await operator.read('/api/session')).role, 'admin');
    config.env['ADMIN_PASSWORD'] = 'another long password';
    assert.equal(await operator.read('/api/session'), null);
  });

  it('cannot be kept by setting ADMIN_PASSWORD to one', async (t) => {
    await assert.rejects(
      testServer(t, { env: { ADMIN_PASSWORD: adminAccount.password } }),
      /16 to 200/,
    );
  });
});
