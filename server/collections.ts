import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { list, type Item } from './collection-list.ts';
import type { Database } from './database.ts';
import { ApiError } from './errors.ts';
import { readJson } from './validation.ts';

interface Row {
  id: string;
  json: string;
}

const COLUMNS = 'CAST(id AS TEXT) AS id, json';
// Compared as text, or "01" and "1.0" would be other names for "1".
const THE_ITEM = 'collection = ? AND CAST(id AS TEXT) = ?';
const anyObject = z.custom<Item>();

/**
 * Plain REST collections under any name that is not `taken`, with no schema and no sign-in: a
 * backend for a feature that has none yet. For development only.
 */
export function collections(db: Database, taken: ReadonlySet<string>): Hono {
  const toItem = ({ id, json }: Row): Item => ({ ...JSON.parse(json), id });
  const keyOf = (c: Context): string[] => [c.req.param('name') ?? '', c.req.param('id') ?? ''];

  function find(c: Context): Item {
    const row = db.get<Row>(
      `SELECT ${COLUMNS} FROM collection_items WHERE ${THE_ITEM}`,
      ...keyOf(c),
    );
    if (!row) throw new ApiError(404, 'This item does not exist. It may have been deleted.');
    return toItem(row);
  }

  return new Hono()
    .use('/:name/*', async (c, next) => (taken.has(c.req.param('name')) ? c.notFound() : next()))
    .get('/:name', (c) => {
      const sql = `SELECT ${COLUMNS} FROM collection_items WHERE collection = ? ORDER BY rowid`;
      const items = db.all<Row>(sql, c.req.param('name')).map(toItem);
      return c.json(list(c, items));
    })
    .post('/:name', async (c) => {
      const row = db.get<Row>(
        `INSERT INTO collection_items (collection, json) VALUES (?, ?) RETURNING ${COLUMNS}`,
        c.req.param('name'),
        JSON.stringify(await readJson(c, anyObject)),
      );
      return c.json(toItem(row!), 201);
    })
    .get('/:name/:id', (c) => c.json(find(c)))
    .on(['PUT', 'PATCH'], '/:name/:id', async (c) => {
      const sent = await readJson(c, anyObject);
      const item = c.req.method === 'PATCH' ? { ...find(c), ...sent } : sent;
      const sql = `UPDATE collection_items SET json = ? WHERE ${THE_ITEM}`;
      db.run(sql, JSON.stringify(item), ...keyOf(c));
      return c.json(find(c));
    })
    .delete('/:name/:id', (c) => {
      db.run(`DELETE FROM collection_items WHERE ${THE_ITEM}`, ...keyOf(c));
      return c.body(null, 204);
    });
}
