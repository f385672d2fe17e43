import { getConnInfo } from '@hono/node-server/conninfo';
import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { ApiError } from '../errors.ts';
import type { Services } from '../services.ts';
import { readJson, requiredText, text } from '../validation.ts';
import { FailureLimit } from './failure-limit.ts';
import type { Member } from './model.ts';
import { hashPassword, verifyPassword } from './passwords.ts';
import { samplesAllowed } from './sample-access.ts';
import { SAMPLE_ACCOUNTS } from './samples.ts';
import type { Sessions } from './sessions.ts';

const WRONG = 'The email address or the password is wrong.';
const NO_WAY_IN =
  'The sample passwords do not work here. Start the server with ADMIN_PASSWORD set.';

const credentials = z.object({
  email: requiredText('email address', 254),
  password: text('password', 200).min(1, 'Enter the password.'),
});

/** The routes that are open to strangers. */
export function signInRoutes({ config, db }: Services, sessions: Sessions): Hono {
  const { adminPassword } = config;
  if (adminPassword && (adminPassword.length < 16 || adminPassword.length > 200)) {
    throw new Error('ADMIN_PASSWORD must be 16 to 200 characters long.');
  }
  const operatorHash = adminPassword && hashPassword(adminPassword);
  const failures = new FailureLimit();

  function passwordHash(c: Context, email: string): string | null | undefined {
    const sample = SAMPLE_ACCOUNTS.find((account) => account.email === email);
    if (sample && !samplesAllowed(config, c)) return sample.role === 'admin' ? operatorHash : null;
    const sql = 'SELECT password_hash AS hash FROM demo_members WHERE email = ?';
    return db.get<{ hash: string | null }>(sql, email)?.hash;
  }

  function refuseIfLimited(c: Context, key: string): void {
    const seconds = failures.secondsToWait(key);
    if (!seconds) return;
    c.header('Retry-After', String(seconds));
    throw new ApiError(429, 'Too many failed sign-ins. Wait a minute, then try again.');
  }

  return new Hono()
    .get('/sample-accounts', (c) =>
      c.json(
        SAMPLE_ACCOUNTS.filter(({ email }) => samplesAllowed(config, c) && passwordHash(c, email)),
      ),
    )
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
        const open = adminPassword || samplesAllowed(config, c);
        throw new ApiError(401, open ? WRONG : NO_WAY_IN);
      }
      sessions.start(c, member.id);
      return c.json(member);
    })
    .delete('/session', (c) => {
      sessions.end(c);
      return c.body(null, 204);
    });
}
