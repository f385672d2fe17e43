import { randomUUID } from 'node:crypto';
import { Hono } from 'hono';
import { z } from 'zod';
import { ApiError, fieldError } from '../errors.ts';
import type { Services } from '../services.ts';
import { readJson } from '../validation.ts';
import type { Credit, SignedIn, TallyEvent } from './model.ts';
import { projectId, projectsByName, requireProject } from './projects.ts';
import { requireAdmin } from './sessions.ts';

interface Balance {
  billedCents: number;
  creditedCents: number;
  balanceCents: number;
}

const SELECT = 'SELECT id, project_id AS projectId, cents FROM demo_credits';

const newCredit = z.object({
  projectId,
  cents: z.int('Enter an amount above zero, in whole cents.').min(1),
});

const money = new Intl.NumberFormat('en', { minimumFractionDigits: 2 });

export function billingRoutes({ db, events }: Services): Hono<SignedIn> {
  function balanceOf(id: string): Balance {
    // Integers throughout, rounded once, to the nearest cent, on the project's total.
    return db.get<Balance>(
      `SELECT *, billedCents - creditedCents AS balanceCents FROM (
        SELECT
          ((SELECT ifnull(sum(seconds), 0) FROM demo_entries WHERE project_id = project.id)
            * cents_per_hour + 1800) / 3600 AS billedCents,
          (SELECT ifnull(sum(cents), 0) FROM demo_credits WHERE project_id = project.id)
            AS creditedCents
        FROM demo_projects AS project WHERE id = ?)`,
      id,
    )!;
  }

  return new Hono<SignedIn>()
    .get('/receivables', (c) =>
      c.json(
        projectsByName(db).map(({ id, name }) => ({
          projectId: id,
          projectName: name,
          ...balanceOf(id),
        })),
      ),
    )
    .get('/credits', (c) => c.json(db.all<Credit>(`${SELECT} ORDER BY rowid`)))
    .post('/credits', requireAdmin, async (c) => {
      const key = c.req.header('Idempotency-Key');
      if (!key || key.length > 255) {
        throw new ApiError(400, 'Send an Idempotency-Key header of 1 to 255 characters.');
      }
      const { projectId, cents } = await readJson(c, newCredit);

      // No await from here on, so no other request can come between the checks and the write.
      const first = db.get<Credit>(`${SELECT} WHERE idempotency_key = ?`, key);
      if (first?.projectId === projectId && first.cents === cents) return c.json(first, 201);
      if (first) throw new ApiError(422, 'This Idempotency-Key was used for a different credit.');
      requireProject(db, projectId);
      const { balanceCents } = balanceOf(projectId);
      if (cents > balanceCents) {
        const balance = money.format(balanceCents / 100);
        throw fieldError('cents', `A credit cannot be more than the balance of ${balance}.`);
      }
      const credit: Credit = { id: randomUUID(), projectId, cents };
      const sql = `INSERT INTO demo_credits (id, project_id, cents, idempotency_key)
        VALUES (?, ?, ?, ?)`;
      db.run(sql, credit.id, projectId, cents, key);
      events.publish({ type: 'credit-posted', credit } satisfies TallyEvent);
      return c.json(credit, 201);
    });
}
