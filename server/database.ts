import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { DatabaseSync, type SQLInputValue } from 'node:sqlite';

/** SQL to run, or a function for what SQL cannot do. Its number is its place in its list. */
export type Migration = string | ((db: Database) => void);

/** Lists of migrations by name. Each is numbered apart, so that one can be dropped as a whole. */
export type Migrations = Record<string, readonly Migration[]>;

/** A SQLite file, brought up to date on opening. Pass values as `?` parameters, never as SQL. */
export class Database {
  private readonly sqlite: DatabaseSync;
  /** Settles when the last of the transactions of `atomically` has ended. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(file: string, migrations: Migrations) {
    let sqlite: DatabaseSync | undefined;
    try {
      if (file !== ':memory:') mkdirSync(dirname(file), { recursive: true });
      this.sqlite = sqlite = new DatabaseSync(file, { timeout: 5000 });
      // With foreign keys on, rebuilding a table deletes the rows that refer to it. They cannot be
      // switched inside a transaction: https://sqlite.org/lang_altertable.html#otheralter
      sqlite.exec('PRAGMA foreign_keys = OFF');
      this.transaction(() => this.migrate(migrations));
      sqlite.exec('PRAGMA foreign_keys = ON');
      // Only now, as it rewrites the file's header. FULL puts a write on disk before it is answered.
      sqlite.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
    } catch (cause) {
      sqlite?.close();
      throw new Error(`Cannot open the database ${file}: ${(cause as Error).message}`, { cause });
    }
  }

  all<Row>(sql: string, ...values: SQLInputValue[]): Row[] {
    return this.sqlite.prepare(sql).all(...values) as Row[];
  }

  get<Row>(sql: string, ...values: SQLInputValue[]): Row | undefined {
    return this.sqlite.prepare(sql).get(...values) as Row | undefined;
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: SQLInputValue[]): number {
    return Number(this.sqlite.prepare(sql).run(...values).changes);
  }

  /** Keeps all of the synchronous `work` or, if it throws, none of it. */
  transaction<T>(work: () => T): T {
    if (this.sqlite.isTransaction) return this.savepoint(work);
    this.sqlite.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.sqlite.exec('COMMIT');
      return result;
    } finally {
      if (this.sqlite.isTransaction) this.sqlite.exec('ROLLBACK');
    }
  }

  /**
   * Puts all that is written while `work` runs on disk at once, when it ends. Nothing is taken back
   * if it throws, since other requests' writes may be among it. Such works run one at a time.
   */
  atomically<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(async () => {
      this.sqlite.exec('BEGIN IMMEDIATE');
      try {
        return await work();
      } finally {
        this.commit();
      }
    });
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Resolves once all that has been written so far is on disk. */
  async flushed(): Promise<void> {
    if (this.sqlite.isTransaction) await this.queue;
  }

  close(): void {
    this.sqlite.close();
  }

  private commit(): void {
    try {
      this.sqlite.exec('COMMIT');
    } finally {
      if (this.sqlite.isTransaction) this.sqlite.exec('ROLLBACK');
    }
  }

  private savepoint<T>(work: () => T): T {
    this.sqlite.exec('SAVEPOINT part');
    try {
      return work();
    } catch (error) {
      this.sqlite.exec('ROLLBACK TO part');
      throw error;
    } finally {
      this.sqlite.exec('RELEASE part');
    }
  }

  private migrate(migrations: Migrations): void {
    this.run('CREATE TABLE IF NOT EXISTS migrations (list TEXT PRIMARY KEY, applied INT) STRICT');
    const pending = Object.entries(migrations).flatMap(([list, steps]) =>
      steps
        .map((step, index) => ({ list, number: index + 1, step }))
        .slice(this.appliedOf(list, steps.length)),
    );
    if (!pending.length) return;

    const before = this.oldOrphans();
    for (const { list, number, step } of pending) {
      try {
        if (typeof step === 'string') this.sqlite.exec(step);
        else step(this);
      } catch (cause) {
        const reason = (cause as Error).message;
        throw new Error(`"${list}" migration ${number} failed: ${reason}`, { cause });
      }
      this.run('REPLACE INTO migrations VALUES (?, ?)', list, number);
    }
    for (const [rows, count] of this.orphans()) {
      if (count <= (before.get(rows) ?? 0)) continue;
      const names = pending.map(({ list, number }) => `"${list}" migration ${number}`).join(', ');
      throw new Error(
        `${names} would leave ${rows}, so nothing was changed. ` +
          'ON DELETE does not act in a migration: update or delete those rows in it too.',
      );
    }
  }

  private appliedOf(list: string, known: number): number {
    const { applied = 0 } =
      this.get<{ applied: number }>('SELECT applied FROM migrations WHERE list = ?', list) ?? {};
    if (applied <= known) return applied;
    throw new Error(
      `it comes from a newer version ("${list}" migration ${applied}; this code knows ` +
        `${known}) and was left as it is. Update the code, or set DB_FILE to another file.`,
    );
  }

  /** What was broken before, as by an editor that ignores keys, must not block every upgrade. */
  private oldOrphans(): Map<string, number> {
    try {
      return this.orphans();
    } catch {
      // A key on a column that is not unique cannot be checked. The upgrade may be its cure.
      return new Map();
    }
  }

  /** How many rows break each foreign key, by a description of them. */
  private orphans(): Map<string, number> {
    const keys = this.all<{ child: string; parent: string; count: number }>(
      'SELECT "table" AS child, parent, count(*) AS count FROM pragma_foreign_key_check GROUP BY 1, 2',
    );
    return new Map(
      keys.map(({ child, parent, count }) => [
        `rows of "${child}" that refer to no row of "${parent}"`,
        count,
      ]),
    );
  }
}
