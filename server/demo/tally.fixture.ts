import assert from 'node:assert/strict';
import { client, testServer } from '../server.fixture.ts';
import { SAMPLE_ACCOUNTS } from './samples.ts';

export const [adminAccount, memberAccount] = SAMPLE_ACCOUNTS;

export const aMember = { id: 'new', name: 'Sam Oak', email: 'oak@tally.example', role: 'member' };
export const anEntry = { id: 'new', projectId: 'p1', day: '2001-02-03', seconds: 60, note: 'Call' };

/** The cookie of a new sign-in, as a header. */
export async function cookieFor(url, account) {
  const { status, headers } = await client(url).post('/api/session', account);
  assert.equal(status, 200);
  return { Cookie: headers['set-cookie'][0].split(';')[0] };
}

export const signIn = async (url, account) => client(url, await cookieFor(url, account));

/** A server with the samples. Its `api` is a stranger. */
export async function tally(t, config) {
  const server = await testServer(t, config);
  const [admin, member] = await Promise.all(SAMPLE_ACCOUNTS.map((one) => signIn(server.url, one)));
  return { ...server, admin, member };
}

/** A stream that is past its `ready`. */
export async function changes(user) {
  const stream = await user.listen();
  assert.equal((await stream.next()).event, 'ready');
  return { ...stream, data: async (count) => (await stream.take(count)).map(({ data }) => data) };
}

export function upload(user, contents, query) {
  const params = new URLSearchParams({ id: 'new', name: 'New', fileName: 'tasks.txt', ...query });
  return user.post(`/api/projects?${params}`, Buffer.from(contents), {
    'Content-Type': 'application/octet-stream',
  });
}

/** Asserts a refusal that names exactly this field, and returns its message. */
export function refusal({ status, body }, field, expected = 400) {
  assert.deepEqual([status, Object.keys(body.fields ?? {})], [expected, [field]]);
  assert.equal(body.message, body.fields[field]);
  return body.message;
}
