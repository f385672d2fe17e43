import { Hono } from 'hono';
import { z } from 'zod';
import type { Database } from '../database.ts';
import { ApiError, fieldError } from '../errors.ts';
import type { Services } from '../services.ts';
import { readJson, readQuery, requiredText, text } from '../validation.ts';
import { refuseIfDeleted } from './deleted.ts';
import { newId, type Project, type SignedIn, type TallyEvent } from './model.ts';
import { decodeTaskList, parseTasks } from './task-list.ts';

const PAGE_SIZE = 10;
const CENTS_PER_HOUR = 9500;
// Stands in for a job queue, and is long enough for a person to see the UPLOADED state.
export const PARSE_DELAY_MS = 600;
const SELECT = 'SELECT id, name, status, reason, task_count AS taskCount FROM demo_projects';

const listing = z.object({
  search: text('search', 200).default(''),
  page: z.coerce.number('The page must be a whole number from 1.').multipleOf(1).min(1).default(1),
});
const upload = z.object({
  id: newId,
  name: requiredText('name', 80),
  fileName: text('file name', 1000).default(''),
});
const newName = upload.pick({ name: true });

// SQLite orders and matches without regard to case for ASCII letters only.
const collator = new Intl.Collator('en', { numeric: true });
const fold = (value: string): string => value.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

export const projectId = z.string('Choose a project.');

export function requireProject(db: Database, id: string): void {
  if (!db.get(`${SELECT} WHERE id = ?`, id)) throw fieldError('projectId', 'Choose a project.');
}

export function projectsByName(db: Database): Project[] {
  const projects = db.all<Project>(`${SELECT} ORDER BY rowid`);
  return projects.sort((a, b) => collator.compare(a.name, b.name));
}

export function projectRoutes({ db, events, stopped }: Services): Hono<SignedIn> {
  const find = (id: string): Project | undefined => db.get(`${SELECT} WHERE id = ?`, id);

  function announce(id: string): Project {
    const project = find(id)!;
    events.publish({ type: 'project-saved', project } satisfies TallyEvent);
    return project;
  }

  function parse(id: string): void {
    const sql = `SELECT unparsed_text AS list, file_name AS fileName FROM demo_projects
      WHERE id = ? AND status = 'UPLOADED'`;
    const waiting = db.get<{ list: string; fileName: string }>(sql, id);
    if (!waiting) return;
    const tasks = parseTasks(waiting.list, waiting.fileName);
    db.run(
      `UPDATE demo_projects
       SET status = ?, reason = ?, task_count = ?, tasks_json = ?, unparsed_text = NULL WHERE id = ?`,
      tasks.length ? 'PARSED' : 'FAILED',
      tasks.length ? null : 'The file has no tasks. Write one task on each line.',
      tasks.length,
      JSON.stringify(tasks),
      id,
    );
    announce(id);
  }

  function parseLater(id: string): void {
    setTimeout(() => {
      try {
        if (!stopped.aborted) parse(id);
      } catch (error) {
        console.error(`Project ${id} is left for the next start to parse.`, error);
      }
    }, PARSE_DELAY_MS).unref();
  }

  // An upload is stored before it is answered, so what the last run left unparsed is still here.
  for (const { id } of db.all<Project>(`${SELECT} WHERE status = 'UPLOADED'`)) parseLater(id);

  return new Hono<SignedIn>()
    .get('/project-names', (c) => c.json(projectsByName(db).map(({ id, name }) => ({ id, name }))))
    .get('/projects', (c) => {
      const { search, page } = readQuery(c, listing);
      const wanted = fold(search.trim());
      const found = projectsByName(db).filter(({ name }) => fold(name).includes(wanted));
      const items = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
      return c.json({ items, total: found.length, page, pageSize: PAGE_SIZE });
    })
    .get('/projects/:id', (c) => {
      const id = c.req.param('id');
      const row = db.get<{ json: string }>(
        'SELECT tasks_json AS json FROM demo_projects WHERE id = ?',
        id,
      );
      if (!row) throw new ApiError(404, 'This project does not exist.');
      const projects = projectsByName(db);
      const index = projects.findIndex((project) => project.id === id);
      return c.json({
        ...projects[index],
        tasks: JSON.parse(row.json) as string[],
        previousId: projects[index - 1]?.id ?? null,
        nextId: projects[index + 1]?.id ?? null,
      });
    })
    .post('/projects', async (c) => {
      const { id, name, fileName } = readQuery(c, upload);
      const bytes = await c.req.bytes();
      const stored = find(id);
      if (stored) return c.json(stored);
      refuseIfDeleted(db, 'project', id);
      const sql = `INSERT INTO demo_projects (id, name, status, cents_per_hour, file_name, unparsed_text)
        VALUES (?, ?, 'UPLOADED', ?, ?, ?)`;
      db.run(sql, id, name, CENTS_PER_HOUR, fileName, decodeTaskList(fileName, bytes));
      parseLater(id);
      return c.json(announce(id), 202);
    })
    .patch('/projects/:id', async (c) => {
      const { name } = await readJson(c, newName);
      const id = c.req.param('id');
      if (!db.run('UPDATE demo_projects SET name = ? WHERE id = ?', name, id)) {
        throw new ApiError(404, 'This project does not exist.');
      }
      return c.json(announce(id));
    })
    .delete('/projects/:id', (c) => {
      const id = c.req.param('id');
      const sql = `SELECT 1 FROM demo_entries WHERE project_id = ?
        UNION ALL SELECT 1 FROM demo_credits WHERE project_id = ?`;
      if (db.get(sql, id, id)) {
        throw new ApiError(409, 'This project has time or credits on it, so it cannot be deleted.');
      }
      if (db.run('DELETE FROM demo_projects WHERE id = ?', id)) {
        events.publish({ type: 'project-removed', id } satisfies TallyEvent);
      }
      return c.body(null, 204);
    });
}
