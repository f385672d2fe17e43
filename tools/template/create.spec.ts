import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { folderWith } from './folder.fixture.ts';
import { git } from './git.fixture.ts';

/** The real scripts in a small template. */
function template() {
  const folder = folderWith({
    'package.json': '{ "name": "starter" }',
    'package-lock.json': '{ "name": "starter", "packages": { "": { "name": "starter" } } }',
    '.gitignore': 'node_modules\n.data\n',
    '.npmrc': 'fund=false\n//registry.example/:_authToken=made-up\n',
    'node_modules/a/index.js': '',
  });
  for (const name of ['create.mjs', 'pack.mjs', 'lean', 'update']) {
    cpSync(join(import.meta.dirname, name), join(folder, 'tools/template', name), {
      recursive: true,
    });
  }
  return folder;
}

function create(from: string, cwd: string, ...args: string[]) {
  const script = join(from, 'tools/template/create.mjs');
  return spawnSync(process.execPath, [script, ...args], { cwd, encoding: 'utf8' });
}

describe('create', () => {
  const packed = template();
  execSync('node tools/template/pack.mjs', { cwd: packed });

  it('makes a named, committed copy, without installed packages or credentials', () => {
    const cwd = folderWith();
    assert.equal(create(packed, cwd, 'apps/Café Menu').status, 0);

    const app = join(cwd, 'apps/Café Menu');
    const read = (path: string) => readFileSync(join(app, path), 'utf8');
    assert.deepEqual(JSON.parse(read('package.json')), { name: 'cafe-menu', private: true });
    assert.doesNotMatch(read('package-lock.json'), /starter/);
    assert.equal(read('.npmrc'), 'fund=false\n');
    assert.equal(existsSync(join(app, 'node_modules')), false);
    assert.match(git(app, 'ls-tree --name-only HEAD'), /\.gitignore/);
  });

  it('copies from a checkout only what git does not ignore, and starts no nested repository', () => {
    const checkout = template();
    const cwd = folderWith();
    git(checkout, 'init');
    git(cwd, 'init');
    assert.equal(create(checkout, cwd, 'app').status, 0);
    assert.deepEqual(readdirSync(join(cwd, 'app')).sort(), [
      '.gitignore',
      '.npmrc',
      '.template',
      'package-lock.json',
      'package.json',
      'tools',
    ]);
  });

  for (const [args, message, from = packed] of [
    [['full'], /not an empty folder/],
    [['full/.hidden'], /not an empty folder/],
    [[], /Give one new or empty folder/],
    [['--help'], /Give one new or empty folder/],
    [['app', '--no-demos'], /\[--no-demo\]/],
    [['--no-demo'], /Give one new or empty folder/],
    [['my', 'app'], /Give one new or empty folder/],
    [['___'], /named after its folder/],
    [['app'], /packed with scripts off/, template()],
  ] as const) {
    it(`refuses "${args.join(' ')}" with ${message}, and writes nothing`, () => {
      const cwd = folderWith({ 'full/.hidden': '' });
      const { status, stderr } = create(from, cwd, ...args);
      assert.equal(status, 1);
      assert.match(stderr, message);
      assert.equal(readdirSync(cwd, { recursive: true }).length, 2);
    });
  }
});
