import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { ApiError } from '../errors.ts';
import type { Services } from '../services.ts';
import { readJson, readQuery, text } from '../validation.ts';
import { addDays, today } from './days.ts';
import { refuseIfDeleted } from './deleted.ts';
import {
  calendarDay,
  newId,
  type Entry,
  type Member,
  type SignedIn,
  type TallyEvent,
} from './model.ts';
import { projectId, requireProject } from './projects.ts';

const COLUMNS = 'id, project_id AS projectId, member_id AS memberId, day, seconds, note, version';
const SELECT = `SELECT ${COLUMNS} FROM demo_entries`;

const editedEntry = z.object({
  projectId,
  day: calendarDay,
  seconds: z.int('Enter a time from 1 second to 24 hours, in whole seconds.').min(1).max(86_400),
  note: text('note', 200),
});
const newEntry = editedEntry.extend({ id: newId });

const entryChanges = editedEntry.partial();

const paging = z.object({
  limit: z.coerce.number('Ask for 1 to 1,000 entries.').multipleOf(1).min(1).max(1000).optional(),
  before: z
    .string('Send the `next` of the last page as `before`.')
    .regex(/^\d{4}-\d\d-\d\d_\d{1,15}$/)
    .optional(),
});

const period = z.object({
  days: z.coerce.number('Ask for 1 to 3,660 days.').multipleOf(1).min(1).max(3660).default(30),
  until: calendarDay.default(today),
});

function requireOwnerOrAdmin(member: Member, entry: Entry): void {
  if (member.id === entry.memberId || member.role === 'admin') return;
  throw new ApiError(
    403,
    'This entry belongs to another member. Only they or an admin can change it.',
  );
}

export function entryRoutes({ db, events }: Services): Hono<SignedIn> {
  const find = (id: string): Entry | undefined => db.get(`${SELECT} WHERE id = ?`, id);

  function announce(id: string, addedSeconds: number): Entry {
    const entry = find(id)!;
    events.publish({ type: 'entry-saved', entry, addedSeconds } satisfies TallyEvent);
    return entry;
  }

  /** Newest first. The cursor is a place in that order, so that no write shifts the next page. */
  function pageOf(limit: number, before = '9999-99-99_0'): object {
    const [day, rowid] = before.split('_');
    const found = db.all<Entry & { place: string }>(
      `SELECT ${COLUMNS}, day || '_' || rowid AS place FROM demo_entries
       WHERE (day, rowid) < (?, ?) ORDER BY day DESC, rowid DESC LIMIT ?`,
      day,
      Number(rowid),
      limit + 1,
    );
    return {
      rows: found.slice(0, limit).map(({ place: _, ...entry }) => entry),
      next: found.length > limit ? found[limit - 1].place : null,
      total: db.get<{ total: number }>('SELECT count(*) AS total FROM demo_entries')?.total,
    };
  }

  /** Await nothing between this and `save`, so that no other request can come between them. */
  function toEdit(c: Context<SignedIn, '/entries/:id'>): Entry {
    const current = find(c.req.param('id'));
    if (!current) throw new ApiError(404, 'This entry has been deleted.');
    requireOwnerOrAdmin(c.var.member, current);
    return current;
  }

  function save(current: Entry, changes: Partial<Entry>): Entry {
    const { id, projectId, day, seconds, note } = { ...current, ...changes };
    requireProject(db, projectId);
    const sql = `UPDATE demo_entries
      SET project_id = ?, day = ?, seconds = ?, note = ?, version = version + 1 WHERE id = ?`;
    db.run(sql, projectId, day, seconds, note, id);
    return announce(id, seconds - current.seconds);
  }

  return new Hono<SignedIn>()
    .get('/entries', (c) => {
      const { limit, before } = readQuery(c, paging);
      if (limit || before) return c.json(pageOf(limit ?? 100, before));
      return c.json(db.all<Entry>(`${SELECT} ORDER BY day, rowid`));
    })
    .post('/entries', async (c) => {
      const { id, projectId, day, seconds, note } = await readJson(c, newEntry);
      const stored = find(id);
      if (stored) {
        // Only its owner can be repeating the create: a 200 would tell anyone else "saved".
        requireOwnerOrAdmin(c.var.member, stored);
        return c.json(stored);
      }
      refuseIfDeleted(db, 'entry', id);
      requireProject(db, projectId);
      const sql = `INSERT INTO demo_entries (id, project_id, member_id, day, seconds, note)
        VALUES (?, ?, ?, ?, ?, ?)`;
      db.run(sql, id, projectId, c.var.member.id, day, seconds, note);
      return c.json(announce(id, seconds), 201);
    })
    .patch('/entries/:id', async (c) => {
      const changes = await readJson(c, entryChanges);
      return c.json(save(toEdit(c), changes));
    })
    .put('/entries/:id', async (c) => {
      const fields = await readJson(c, editedEntry);
      const current = toEdit(c);
      const expected = c.req.header('If-Match') ?? '';
      if (!/^"\d+"$/.test(expected)) {
        throw new ApiError(428, 'Send the version that you edited, in quotes, as If-Match: "1".');
      }
      if (expected !== `"${current.version}"`) {
        return c.json({ message: 'This entry was changed after you opened it.', current }, 412);
      }
      return c.json(save(current, fields));
    })
    .delete('/entries/:id', (c) => {
      const id = c.req.param('id');
      const entry = find(id);
      if (entry) {
        requireOwnerOrAdmin(c.var.member, entry);
        db.run('DELETE FROM demo_entries WHERE id = ?', id);
        const addedSeconds = -entry.seconds;
        events.publish({ type: 'entry-removed', id, addedSeconds } satisfies TallyEvent);
      }
      return c.body(null, 204);
    })
    .get('/hours', (c) => {
      const { days, until } = readQuery(c, period);
      const first = addDays(until, 1 - days);
      const rows = db.all<{ day: string; seconds: number }>(
        'SELECT day, sum(seconds) AS seconds FROM demo_entries WHERE day BETWEEN ? AND ? GROUP BY day',
        first,
        until,
      );
      const totals = new Map(rows.map(({ day, seconds }) => [day, seconds]));
      const everyDay = Array.from({ length: days }, (_, index) => addDays(first, index));
      return c.json(everyDay.map((day) => ({ day, seconds: totals.get(day) ?? 0 })));
    });
}
