import { createHmac, randomBytes } from 'node:crypto';
import type { Context, MiddlewareHandler } from 'hono';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import { ApiError } from '../errors.ts';
import type { Services } from '../services.ts';
import type { Member, SignedIn } from './model.ts';
import { passwordsInForce } from './sample-access.ts';

const COOKIE = 'tally_session';
export const SESSION_SECONDS = 7 * 24 * 60 * 60;

/** Who is signed in: a random token in a cookie, of which the database holds only a hash. */
export class Sessions {
  private readonly services: Services;

  constructor(services: Services) {
    this.services = services;
  }

  memberOf(c: Context): Member | undefined {
    return this.services.db.get<Member>(
      `SELECT id, name, email, role FROM demo_sessions JOIN demo_members ON id = member_id
       WHERE token_hash = ? AND expires_at > ?`,
      this.hash(c),
      Date.now(),
    );
  }

  start(c: Context, memberId: string): void {
    this.forget(c);
    const token = randomBytes(32).toString('base64url');
    this.services.db.run(
      'INSERT INTO demo_sessions (token_hash, member_id, expires_at) VALUES (?, ?, ?)',
      this.hash(c, token),
      memberId,
      Date.now() + SESSION_SECONDS * 1000,
    );
    setCookie(c, COOKIE, token, {
      httpOnly: true,
      sameSite: 'Lax',
      secure: c.req.header('X-Forwarded-Proto') === 'https',
      maxAge: SESSION_SECONDS,
    });
  }

  end(c: Context): void {
    this.forget(c);
    deleteCookie(c, COOKIE);
  }

  readonly requireMember: MiddlewareHandler<SignedIn> = (c, next) => {
    const member = this.memberOf(c);
    if (!member) throw new ApiError(401, 'Sign in to continue.');
    c.set('member', member);
    return next();
  };

  private forget(c: Context): void {
    const { db, events } = this.services;
    const sql = 'DELETE FROM demo_sessions WHERE token_hash = ? OR expires_at <= ?';
    if (db.run(sql, this.hash(c), Date.now())) events.recheck();
  }

  // Keyed by the passwords in force, so a sign-in is good only where its password still is.
  private hash(c: Context, token = getCookie(c, COOKIE) ?? ''): string {
    const key = passwordsInForce(this.services.config, c);
    return createHmac('sha256', key).update(token).digest('hex');
  }
}

/** Goes after the check that someone is signed in. */
export const requireAdmin: MiddlewareHandler<SignedIn> = (c, next) => {
  if (c.var.member.role !== 'admin') throw new ApiError(403, 'Only an admin can do this.');
  return next();
};
