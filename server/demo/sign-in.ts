import { getConnInfo } from '@hono/node-server/conninfo';
import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { ApiError } from '../errors.ts';
import type { Services } from '../services.ts';
import { readJson, requiredText, text } from '../validation.ts';
import { FailureLimit } from './failure-limit.ts';
import type { Member } from './model.ts';
import { verifyPassword } from './passwords.ts';
import { hashPassword } from './passwords.ts'; // extra
import { samplesAllowed } from './sample-access.ts';
import { SAMPLE_ACCOUNTS } from './samples.ts';
import type { Sessions } from './sessions.ts';

const WRONG = 'The email address or the password is wrong.';
/* extra */
const NO_WAY_IN =
  'The sample passwords do not work here. Start the server with ADMIN_PASSWORD set.';
/* /extra */

const credentials = z.object({
  email: requiredText('email address', 254),
  password: text('password', 200).min(1, 'Enter the password.'),
});

/** The routes that are open to strangers. */
export function signInRoutes({ config, db }: Services, sessions: Sessions): Hono {
  /* extra */
  const adminPassword = config.env['ADMIN_PASSWORD'];
  if (adminPassword && (adminPassword.length < 16 || adminPassword.length > 200)) {
    throw new Error('ADMIN_PASSWORD must be 16 to 200 characters long.');
  }
  const operatorHash = adminPassword && hashPassword(adminPassword);
  /* /extra */
  const failures = new FailureLimit();

  function passwordHash(c: Context, email: string): string | null | undefined {
    const sample = SAMPLE_ACCOUNTS.find((account) => account.email === email);
    const barred = sample && !samplesAllowed(config, c);
    if (barred && sample.role === 'admin') return operatorHash; // extra
    if (barred) return null;
    const sql = 'SELECT password_hash AS hash FROM demo_members WHERE email = ?';
    return db.get<{ hash: string | null }>(sql, email)?.hash;
  }

  function refuseIfLimited(c: Context, key: string): void {
    const seconds = failures.secondsToWait(key);
    if (!seconds) return;
    c.header('Retry-After', String(seconds));
    throw new ApiError(429, 'Too many failed sign-ins. Wait a minute, then try again.');
  }

  /* extra */
  const samples = (c: Context): object[] =>
    SAMPLE_ACCOUNTS.filter(({ email }) => samplesAllowed(config, c) && passwordHash(c, email));
  /* /extra */

  return new Hono()
    .get('/sample-accounts', (c) => c.json(samples(c))) // extra
    .get('/session', (c) => c.json(sessions.memberOf(c) ?? null))
    .post('/session', async (c) => {
      const sent = await readJson(c, credentials);
      const email = sent.email.toLowerCase();
      const key = `${getConnInfo(c).remote.address} ${email}`;

      refuseIfLimited(c, key);
      const correct = await verifyPassword(sent.password, passwordHash(c, email));
      // Again, or guesses sent all at once would each pass before the first was counted.
      refuseIfLimited(c, key);

      const sql = 'SELECT id, name, email, role FROM demo_members WHERE email = ?';
      const member = correct && db.get<Member>(sql, email);
      if (!member) {
        failures.fail(key);
        if (!adminPassword && !samplesAllowed(config, c)) throw new ApiError(401, NO_WAY_IN); // extra
        throw new ApiError(401, WRONG);
      }
      sessions.start(c, member.id);
      return c.json(member);
    })
    .delete('/session', (c) => {
      sessions.end(c);
      return c.body(null, 204);
    });
}
