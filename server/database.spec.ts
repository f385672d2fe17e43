import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

it('refuses a file that is no database, and leaves it untouched', () => {
  const file = newFile();
  writeFileSync(file, 'a shopping list');
  assert.throws(() => new Database(file, {}), /Cannot open the database .*app\.sqlite/);
  assert.equal(readFileSync(file, 'utf8'), 'a shopping list');
});
