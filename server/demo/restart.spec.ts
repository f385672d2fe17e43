import assert from 'node:assert/strict';
import { cpSync, globSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { Database } from '../database.ts';
import { client, runNode, tempDir, testServer, times } from '../server.fixture.ts';
import { PARSE_DELAY_MS } from './projects.ts';
import { adminAccount, anEntry, cookieFor, signIn, tally, upload } from './tally.fixture.ts';

it('loses no acknowledged write to kill -9', async (t) => {
  const env = { DB_FILE: join(tempDir(), 'app.sqlite') };
  const first = await runNode(t, ['server/main.ts'], env);
  const cookie = await cookieFor(first.url, adminAccount);
  const acknowledged = [];

  // Each writer goes on until the server dies under it.
  await Promise.allSettled(
    times(8, async (writer) => {
      for (let n = 0; n < 200; n++) {
        const entry = { ...anEntry, id: `w${writer}-${n}` };
        const { status } = await client(first.url, cookie).post('/api/entries', entry);
        if (status === 201 && acknowledged.push(entry.id) === 100) first.kill('SIGKILL');
      }
    }),
  );
  assert.ok(acknowledged.length >= 100 && acknowledged.length < 8 * 200);

  const second = await runNode(t, ['server/main.ts'], env);
  const entries = await client(second.url, cookie).read('/api/entries');
  const stored = new Set(entries.map(({ id }) => id));
  assert.deepEqual(new Set(acknowledged).difference(stored), new Set());
});

it('parses an upload that the last run had accepted but not parsed', async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const dbFile = join(tempDir(), 'app.sqlite');
  const first = await tally(t, { dbFile });
  await upload(first.admin, 'One\nTwo');
  first.stop();

  const admin = await signIn((await testServer(t, { dbFile })).url, adminAccount);
  assert.equal((await admin.read('/api/projects/new')).status, 'UPLOADED');
  t.mock.timers.tick(PARSE_DELAY_MS);
  assert.deepEqual((await admin.read('/api/projects/new')).tasks, ['One', 'Two']);
});

/** A file that commit 15fbad2 wrote, cut down to three entries, with an upload still to parse. */
function firstRelease() {
  const file = join(tempDir(), 'app.sqlite');
  writeFileSync(
    file,
    gunzipSync(readFileSync(join(import.meta.dirname, 'first-release.sqlite.gz'))),
  );
  return file;
}

it("opens the first release's database whole", async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const { api, admin } = await tally(t, { dbFile: firstRelease(), development: true });
  t.mock.timers.tick(PARSE_DELAY_MS);
  assert.deepEqual((await admin.read('/api/projects/new')).tasks, ['One', 'Two']);
  assert.deepEqual(
    (await admin.read('/api/entries')).map(({ id }) => id),
    ['new', 'e1', 'e2'],
  );
  assert.deepEqual(await api.read(encodeURI('/api/books?search=émile')), [
    { id: '1', title: 'Émile' },
  ]);
});

it("loses no row of the first release's database when its tables are rebuilt", (t) => {
  const file = firstRelease();
  const rowsOf = (db) =>
    ['members', 'sessions', 'projects', 'entries', 'deleted'].map((name) =>
      db.all(`SELECT * FROM demo_${name}`),
    );
  const rebuild = (table) => (db) => {
    const { sql } = db.get('SELECT sql FROM sqlite_schema WHERE name = ?', table);
    db.run(sql.replace(table, 'rebuilt'));
    db.run(`INSERT INTO rebuilt SELECT * FROM ${table}`);
    db.run(`DROP TABLE ${table}`);
    db.run(`ALTER TABLE rebuilt RENAME TO ${table}`);
  };
  const old = new Database(file, {});
  const before = rowsOf(old);
  old.close();

  const db = new Database(file, { own: [rebuild('demo_members'), rebuild('demo_projects')] });
  t.after(() => db.close());
  assert.deepEqual(
    before.map((rows) => rows.length),
    [8, 2, 37, 3, 1],
  );
  assert.deepEqual(rowsOf(db), before);
});

it("runs without the demo on the demo's database, and takes the user's migrations", async (t) => {
  const root = tempDir();
  const DB_FILE = join(root, 'app.sqlite');
  (await testServer(t, { dbFile: DB_FILE })).stop();

  const server = join(import.meta.dirname, '..');
  cpSync(server, join(root, 'server'), { recursive: true });
  rmSync(join(root, 'server', 'demo'), { recursive: true });
  symlinkSync(join(server, '..', 'node_modules'), join(root, 'node_modules'), 'junction');
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  for (const file of globSync('server/*.ts', { cwd: root }).map((name) => join(root, name))) {
    writeFileSync(file, readFileSync(file, 'utf8').replace(/^.*\/\/ demo$/gm, ''));
  }
  const own = "migrations.app.push('CREATE TABLE members (id); INSERT INTO members VALUES (7)');";
  writeFileSync(join(root, 'server', 'migrations.ts'), own, { flag: 'a' });

  const { url, errors, kill } = await runNode(t, [join(root, 'server', 'main.ts')], { DB_FILE });
  assert.ok(url, errors);
  assert.equal((await client(url).get('/api/session')).status, 404);
  assert.equal((await (await client(url).listen()).next()).event, 'ready');
  await kill();
  const db = new Database(DB_FILE, {});
  t.after(() => db.close());
  assert.equal(db.get('SELECT id FROM members').id, 7);
});
