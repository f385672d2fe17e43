import type { Migration } from '../database.ts';
import { insertSamples } from './samples.ts';

// The tables outlive the demo's code in an existing database: the prefix leaves their names free.
export const demoMigrations: Migration[] = [
  // 1
  `CREATE TABLE demo_members (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    email TEXT NOT NULL UNIQUE COLLATE NOCASE,
    role TEXT NOT NULL,
    password_hash TEXT
  ) STRICT;
  CREATE TABLE demo_sessions (
    token_hash TEXT PRIMARY KEY,
    member_id TEXT NOT NULL REFERENCES demo_members ON DELETE CASCADE,
    expires_at INTEGER NOT NULL
  ) STRICT;
  CREATE TABLE demo_projects (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    status TEXT NOT NULL,
    reason TEXT,
    cents_per_hour INTEGER NOT NULL,
    task_count INTEGER NOT NULL DEFAULT 0,
    tasks_json TEXT NOT NULL DEFAULT '[]',
    unparsed_text TEXT
  ) STRICT;
  CREATE TABLE demo_entries (
    id TEXT PRIMARY KEY,
    project_id TEXT NOT NULL REFERENCES demo_projects,
    member_id TEXT NOT NULL, -- no reference: entries outlive their member
    day TEXT NOT NULL,
    seconds INTEGER NOT NULL,
    note TEXT NOT NULL,
    version INTEGER NOT NULL DEFAULT 1
  ) STRICT;
  CREATE INDEX demo_entries_by_day ON demo_entries (day);
  CREATE INDEX demo_entries_by_project ON demo_entries (project_id, seconds);
  CREATE TABLE demo_credits (
    id TEXT PRIMARY KEY,
    project_id TEXT NOT NULL REFERENCES demo_projects,
    cents INTEGER NOT NULL,
    idempotency_key TEXT NOT NULL UNIQUE
  ) STRICT`,
  // 2
  insertSamples,
  // 3
  `CREATE TABLE demo_deleted (kind TEXT, id TEXT, PRIMARY KEY (kind, id)) STRICT;
  CREATE TRIGGER demo_member_deleted AFTER DELETE ON demo_members
    BEGIN INSERT INTO demo_deleted VALUES ('member', old.id); END;
  CREATE TRIGGER demo_entry_deleted AFTER DELETE ON demo_entries
    BEGIN INSERT INTO demo_deleted VALUES ('entry', old.id); END`,
  // 4
  `ALTER TABLE demo_projects ADD COLUMN file_name TEXT NOT NULL DEFAULT ''`,
  // 5
  `CREATE TRIGGER demo_project_deleted AFTER DELETE ON demo_projects
    BEGIN INSERT INTO demo_deleted VALUES ('project', old.id); END`,
];
