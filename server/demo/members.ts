import { Hono } from 'hono';
import { z } from 'zod';
import { ApiError, fieldError } from '../errors.ts';
import type { Services } from '../services.ts';
import { readJson, requiredText, text } from '../validation.ts';
import { refuseIfDeleted } from './deleted.ts';
import { newId, type Member, type SignedIn, type TallyEvent } from './model.ts';
import { hashPassword } from './passwords.ts';
import { requireAdmin } from './sessions.ts';

const SELECT = 'SELECT id, name, email, role FROM demo_members';

const newMember = z.object({
  id: newId,
  name: requiredText('name', 80),
  email: requiredText('email address', 254).pipe(
    z.email({
      pattern: z.regexes.html5Email,
      error: 'Enter an email address such as name@example.com.',
    }),
  ),
  role: z.enum(['admin', 'member'], 'Choose admin or member.'),
  /** Without one, the member is on the team but cannot sign in. */
  password: text('password', 200).min(8, 'Use 8 characters or more.').optional(),
});
const newName = newMember.pick({ name: true });

export function memberRoutes({ db, events }: Services): Hono<SignedIn> {
  const find = (id: string): Member | undefined => db.get(`${SELECT} WHERE id = ?`, id);

  return new Hono<SignedIn>()
    .get('/members', (c) => c.json(db.all<Member>(`${SELECT} ORDER BY rowid`)))
    .post('/members', requireAdmin, async (c) => {
      const { password, ...member } = await readJson(c, newMember);
      const { id, name, email, role } = member;
      const stored = find(id);
      if (stored) return c.json(stored);
      refuseIfDeleted(db, 'member', id);
      if (db.get(`${SELECT} WHERE email = ?`, email)) {
        throw fieldError('email', 'Someone on the team already has this email address.');
      }
      const sql = `INSERT INTO demo_members (id, name, email, role, password_hash)
        VALUES (?, ?, ?, ?, ?)`;
      db.run(sql, id, name, email, role, password ? hashPassword(password) : null);
      events.publish({ type: 'member-saved', member } satisfies TallyEvent);
      return c.json(member, 201);
    })
    .patch('/members/:id', requireAdmin, async (c) => {
      const { name } = await readJson(c, newName);
      db.run('UPDATE demo_members SET name = ? WHERE id = ?', name, c.req.param('id'));
      const member = find(c.req.param('id'));
      if (!member) throw new ApiError(404, 'This person is no longer on the team.');
      events.publish({ type: 'member-saved', member } satisfies TallyEvent);
      return c.json(member);
    })
    .delete('/members/:id', requireAdmin, (c) => {
      const id = c.req.param('id');
      if (id === c.var.member.id) {
        throw new ApiError(409, 'You cannot remove yourself: the team would lose its admin.');
      }
      if (db.run('DELETE FROM demo_members WHERE id = ?', id)) {
        events.recheck();
        events.publish({ type: 'member-removed', id } satisfies TallyEvent);
      }
      return c.body(null, 204);
    });
}
