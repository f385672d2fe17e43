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

  constructor(file: string, migrations: Migrations) {
    let sqlite: DatabaseSync | undefined;
    try {
      if (file !== ':memory:') mkdirSync(dirname(file), { recursive: true });
      this.sqlite = sqlite = new DatabaseSync(file, { timeout: 5000 });
      this.transaction(() => this.migrate(migrations));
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
    this.sqlite.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.sqlite.exec('COMMIT');
      return result;
    } finally {
      if (this.sqlite.isTransaction) this.sqlite.exec('ROLLBACK');
    }
  }

  close(): void {
    this.sqlite.close();
  }

  private migrate(migrations: Migrations): void {
    this.run('CREATE TABLE IF NOT EXISTS migrations (list TEXT PRIMARY KEY, applied INT) STRICT');
    for (const [list, steps] of Object.entries(migrations)) {
      const { applied = 0 } =
        this.get<{ applied: number }>('SELECT applied FROM migrations WHERE list = ?', list) ?? {};
      if (applied > steps.length) {
        throw new Error(
          `it comes from a newer version ("${list}" migration ${applied}; this code knows ` +
            `${steps.length}) and was left as it is. Update the code, or set DB_FILE to another file.`,
        );
      }
      for (let number = applied + 1; number <= steps.length; number++) {
        const step = steps[number - 1];
        try {
          if (typeof step === 'string') this.sqlite.exec(step);
          else step(this);
        } catch (cause) {
          const reason = (cause as Error).message;
          throw new Error(`"${list}" migration ${number} failed: ${reason}`, { cause });
        }
        this.run('REPLACE INTO migrations VALUES (?, ?)', list, number);
      }
    }
  }
}
