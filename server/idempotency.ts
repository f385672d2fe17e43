import { createHash } from 'node:crypto';
import type { Context, MiddlewareHandler } from 'hono';
import type { Database, Migration } from './database.ts';
import { ApiError } from './errors.ts';

/** An offline client may come back after weeks. */
const KEPT_FOR = 90 * 24 * 60 * 60 * 1000;

export const idempotencyMigrations: readonly Migration[] = [
  // 1
  `CREATE TABLE idempotency_keys (
    user TEXT NOT NULL,
    key TEXT NOT NULL,
    request TEXT NOT NULL,
    status INTEGER NOT NULL,
    headers TEXT NOT NULL,
    body BLOB NOT NULL,
    stored_at INTEGER NOT NULL,
    PRIMARY KEY (user, key)
  ) STRICT;
  CREATE INDEX idempotency_keys_by_age ON idempotency_keys (stored_at)`,
];

const seen = new WeakSet<Context>();

interface Stored {
  request: string;
  status: number;
  headers: string;
  body: Uint8Array<ArrayBuffer>;
}

/**
 * Carries out a write that has an `Idempotency-Key` once, and gives each repeat the first answer.
 * Only a success is remembered. It goes after the check that someone is signed in, as each user has
 * their own keys.
 */
export function onceByKey(
  db: Database,
  userOf: (c: Context) => string | undefined = (c) => c.get('user')?.id,
): MiddlewareHandler {
  return async (c, next) => {
    const key = c.req.header('Idempotency-Key');
    // Two of a router's paths may match one request.
    if (['GET', 'HEAD', 'OPTIONS'].includes(c.req.method) || seen.has(c)) return next();
    seen.add(c);
    // Its write may have joined another request's transaction, which must be on disk first.
    if (key === undefined) return next().then(() => db.flushed());
    if (!key || key.length > 255) {
      throw new ApiError(400, 'Send an Idempotency-Key header of 1 to 255 characters.');
    }
    const [user, request] = [userOf(c) ?? '', await fingerprint(c)];

    // One transaction, so that no crash can store the write without its key.
    return db.atomically(async () => {
      const sql = 'SELECT * FROM idempotency_keys WHERE user = ? AND key = ?';
      const first = db.get<Stored>(sql, user, key);
      if (first?.request === request) return replay(first, c);
      if (first) throw new ApiError(422, 'This Idempotency-Key was used for a different request.');
      await next();
      if (c.res.ok) await remember(db, [user, key, request], c.res);
      return undefined;
    });
  };
}

async function fingerprint(c: Context): Promise<string> {
  const { pathname, search } = new URL(c.req.url);
  const body = new Uint8Array(await c.req.raw.clone().arrayBuffer());
  const line = `${c.req.method} ${pathname}${search}\n`;
  return createHash('sha256').update(line).update(body).digest('hex');
}

async function remember(db: Database, identity: string[], response: Response): Promise<void> {
  const headers = [...response.headers].filter(([name]) => /^(content-type|location)$/.test(name));
  const body = new Uint8Array(await response.clone().arrayBuffer());
  db.run('DELETE FROM idempotency_keys WHERE stored_at < ?', Date.now() - KEPT_FOR);
  db.run(
    "INSERT INTO idempotency_keys VALUES (?, ?, ?, ?, ?, ifnull(?, x''), ?)",
    ...identity,
    response.status,
    JSON.stringify(headers),
    body,
    Date.now(),
  );
}

function replay({ status, headers, body }: Stored, c: Context): Response {
  const all = { ...Object.fromEntries(JSON.parse(headers)), 'Idempotent-Replayed': 'true' };
  return c.newResponse(body.length ? body : null, status as 200, all);
}
