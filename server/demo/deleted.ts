import type { Database } from '../database.ts';
import { ApiError } from '../errors.ts';

/**
 * A client repeats a create whose answer it lost, and by then the row may have been deleted.
 * Storing it again would undo that. Triggers note each deleted id: see the migrations.
 */
export function refuseIfDeleted(
  db: Database,
  kind: 'member' | 'entry' | 'project',
  id: string,
): void {
  if (db.get('SELECT 1 FROM demo_deleted WHERE kind = ? AND id = ?', kind, id)) {
    throw new ApiError(410, `This ${kind} was saved before, and has since been deleted.`);
  }
}
