import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { it } from 'node:test';
import { Database } from './database.ts';
import { tempDir } from './server.fixture.ts';

const create = 'CREATE TABLE notes (text TEXT)';
const insert = (text) => (db) => db.run('INSERT INTO notes VALUES (?)', text);
const newFile = () => join(tempDir(), 'app.sqlite');

function notesAfter(file, migrations) {
  const db = new Database(file, migrations);
  const notes = db.all('SELECT text FROM notes').map(({ text }) => text);
  db.close();
  return notes;
}

it('runs each migration once, in order, and makes the folder', () => {
  const file = join(tempDir(), 'new', 'app.sqlite');
  assert.deepEqual(notesAfter(file, { app: [create, insert('a')] }), ['a']);
  assert.deepEqual(notesAfter(file, { app: [create, insert('a'), insert('b')] }), ['a', 'b']);
});

it('keeps nothing of an upgrade that fails, and names the migration', () => {
  const file = newFile();
  notesAfter(file, { app: [create] });
  assert.throws(
    () => new Database(file, { app: [create, insert('a'), 'NOT SQL'] }),
    /"app" migration 3 failed: .*syntax error/,
  );
  assert.deepEqual(notesAfter(file, { app: [create] }), []);
});

it('refuses a database from a newer version, and leaves it untouched', () => {
  const file = newFile();
  notesAfter(file, { app: [create], extra: [insert('a'), insert('b')] });
  const before = readFileSync(file);
  assert.throws(
    () => new Database(file, { app: [create, insert('c')], extra: [insert('a')] }),
    /newer version \("extra" migration 2; this code knows 1\)/,
  );
  assert.deepEqual(readFileSync(file), before);
});

it('goes on after a whole list of migrations is dropped', () => {
  const file = newFile();
  notesAfter(file, { app: [create], extra: [insert('a'), insert('b')] });
  assert.deepEqual(notesAfter(file, { app: [create, insert('c')] }), ['a', 'b', 'c']);
});

const family = `CREATE TABLE parents (id INTEGER PRIMARY KEY);
  CREATE TABLE notes (text TEXT, parent INT REFERENCES parents ON DELETE CASCADE);
  CREATE TABLE tags (parent INT REFERENCES parents ON DELETE SET NULL);
  CREATE TABLE links (parent INT REFERENCES parents);
  INSERT INTO parents VALUES (1); INSERT INTO notes VALUES ('a', 1); INSERT INTO tags VALUES (1)`;
const rebuild = `CREATE TABLE new_parents (id INTEGER PRIMARY KEY, name TEXT);
  INSERT INTO new_parents (id) SELECT id FROM parents;
  DROP TABLE parents;
  ALTER TABLE new_parents RENAME TO parents`;

it('keeps the rows that refer to a rebuilt table, and enforces the keys afterwards', (t) => {
  const file = newFile();
  notesAfter(file, { app: [family] });
  const db = new Database(file, { app: [family, rebuild] });
  t.after(() => db.close());
  assert.deepEqual(
    [db.all('SELECT * FROM notes').length, db.get('SELECT * FROM tags').parent],
    [1, 1],
  );

  assert.throws(() => db.run('INSERT INTO links VALUES (2)'), /FOREIGN KEY/);
  db.run('DELETE FROM parents');
  assert.deepEqual(db.all('SELECT * FROM notes'), []);
});

it('rebuilds a table whose rows may not be deleted', () => {
  const app = [family, 'INSERT INTO links VALUES (1)', rebuild];
  assert.deepEqual(notesAfter(newFile(), { app }), ['a']);
});

it('undoes an upgrade that leaves a reference to nothing, and names the tables', () => {
  const file = newFile();
  notesAfter(file, { app: [family] });
  for (const step of [
    'DELETE FROM parents',
    'DROP TABLE parents',
    "INSERT INTO notes VALUES ('b', 2)",
  ]) {
    assert.throws(
      () => new Database(file, { app: [family, step] }),
      /"app" migration 2 .*rows of "(notes|tags)" that refer to no row of "parents"/,
    );
  }
  assert.deepEqual(notesAfter(file, { app: [family] }), ['a']);
});

it('lets a later migration mend the references that an earlier one broke', () => {
  const app = [family, 'DELETE FROM parents', 'INSERT INTO parents VALUES (1)'];
  assert.deepEqual(notesAfter(newFile(), { app }), ['a']);
});

it('does not blame an upgrade for references that were broken before it', () => {
  const file = newFile();
  notesAfter(file, { app: [family] });
  const editor = new DatabaseSync(file, { enableForeignKeyConstraints: false });
  editor.exec('DELETE FROM parents');
  editor.close();
  assert.deepEqual(notesAfter(file, { app: [family, rebuild] }), ['a']);
});

it('runs the migration that mends a key which SQLite cannot check', () => {
  const file = newFile();
  notesAfter(file, { app: [family] });
  const editor = new DatabaseSync(file);
  editor.exec('CREATE TABLE quotes (text TEXT REFERENCES notes (text))');
  editor.close();
  assert.throws(() => new Database(file, { app: [family, rebuild] }), /mismatch - "quotes"/);
  const mend = 'CREATE UNIQUE INDEX one_text ON notes (text)';
  assert.deepEqual(notesAfter(file, { app: [family, mend] }), ['a']);
});

it('refuses a file that is no database, and leaves it untouched', () => {
  const file = newFile();
  writeFileSync(file, 'a shopping list');
  assert.throws(() => new Database(file, {}), /Cannot open the database .*app\.sqlite/);
  assert.equal(readFileSync(file, 'utf8'), 'a shopping list');
});
