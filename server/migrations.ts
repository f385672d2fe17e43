import type { Migrations } from './database.ts';
import { demoMigrations } from './demo/index.ts'; // demo
import { idempotencyMigrations } from './idempotency.ts';

/** Append to `app`. Never edit, reorder or remove a migration that has run somewhere. */
export const migrations: Migrations = {
  app: [
    // 1
    `CREATE TABLE collection_items (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      collection TEXT NOT NULL,
      json TEXT NOT NULL
    ) STRICT`,
  ],
  idempotency: idempotencyMigrations,
  demo: demoMigrations, // demo
};
