import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { folderWith, write } from './folder.fixture.ts';
import { generate } from './specs/schematics/schematics.fixture.ts';
import { git } from './git.fixture.ts';
import { withoutMarked } from './lean/markers.mjs';

const APP = {
  'package.json': JSON.stringify({
    name: '@shop/back-office',
    scripts: { start: 'ng serve', prebench: 'setup', bench: 'node bench/run.ts', mine: 'bench' },
    dependencies: { '@angular/cdk': 'file:vendor' },
  }),
  'vendor/package.json': '{}',
  '.prettierrc': '{ "singleQuote": true }',
  'bench/run.ts': '',
  'src/app/app.ts': `import './demo.routes'; // demo\nconst names = [\n  'Tally',\n  'x', // demo\n];`,
  'src/app/features/team/team-store.ts': `import '@angular/cdk';`,
  'src/app/features/teams/mine.ts': 'const   tally = "Tally"',
};

function project(files = {}) {
  const cwd = folderWith({ ...APP, ...files });
  for (const args of ['init', 'add --all', 'commit --message start']) git(cwd, args);
  return cwd;
}

function removeDemo(cwd: string, args: string[], input = '') {
  const script = join(import.meta.dirname, 'remove-demo.ts');
  const run = spawnSync(process.execPath, [script, ...args], { cwd, input, encoding: 'utf8' });
  return { ...run, read: (path: string) => readFileSync(join(cwd, path), 'utf8') };
}

describe('remove-demo', () => {
  it("takes out the demo's files, lines, scripts and packages, and leaves the user's", () => {
    const cwd = project();
    const { status, stderr, read } = removeDemo(cwd, [], 'y\n');

    assert.equal(status, 0, stderr);
    assert.equal(existsSync(join(cwd, 'src/app/features/team')), false);
    assert.equal(read('src/app/app.ts'), `const names = ['Back office'];\n`);
    assert.equal(read('src/app/features/teams/mine.ts'), APP['src/app/features/teams/mine.ts']);
    assert.deepEqual(JSON.parse(read('package.json')), {
      name: '@shop/back-office',
      scripts: { start: 'ng serve', mine: 'bench' },
    });
  });

  it('keeps a package that the user has come to use', () => {
    const cwd = project({ 'src/styles.css': `@import '@angular/cdk/overlay-prebuilt.css';` });
    const { status, read } = removeDemo(cwd, ['--yes']);
    assert.equal(status, 0);
    assert.match(read('package.json'), /@angular\/cdk/);
  });

  function assertRefuses(cwd: string, message: RegExp, args = ['--yes'], input = '') {
    const { status, stderr, read } = removeDemo(cwd, args, input);
    assert.equal(status, 1);
    assert.match(stderr, message);
    for (const [path, text] of Object.entries(APP)) assert.equal(read(path), text);
  }

  it('changes nothing without a yes', () => {
    assertRefuses(project(), /Nothing was changed/, [], 'n\n');
    assertRefuses(project(), /Nothing was changed/, []);
  });

  it('does not run over uncommitted work, or outside git', () => {
    const cwd = project();
    write(cwd, { 'bench/mine.ts': '' });
    assertRefuses(cwd, /Commit or stash.*bench\/mine\.ts/s);
    assertRefuses(folderWith(APP), /Commit the project first/);
  });

  it("names the user's files that import the demo", () => {
    const cwd = project({ 'src/app/mine.ts': `export * from './features/team/team-store';` });
    assertRefuses(cwd, /src\/app\/mine\.ts imports \.\/features\/team\/team-store/);
  });

  it('takes the dev API too with --no-api, and only its steps out of a longer script', () => {
    const scripts = {
      test: 'npm run test:api && ng test',
      'test:api': 'node --test "server/**/*.spec.ts"',
      typecheck: 'tsc -p server && tsc -p tools',
      hello: 'echo server',
    };
    const manifest = JSON.stringify({ name: 'shop', scripts });
    const cwd = project({ 'package.json': manifest, 'server/app.ts': '' });
    const { status, stderr, read } = removeDemo(cwd, ['--yes', '--no-api']);

    assert.equal(status, 0, stderr);
    assert.equal(existsSync(join(cwd, 'server')), false);
    assert.deepEqual(JSON.parse(read('package.json')).scripts, {
      test: 'ng test',
      typecheck: 'tsc -p tools',
      hello: 'echo server',
    });
  });

  it("names the user's files that import the dev API, if that is to go", () => {
    const cwd = project({ 'e2e/mine.spec.ts': `import '../server/app.ts';` });
    assertRefuses(cwd, /e2e\/mine\.spec\.ts imports \.\.\/server/, ['--yes', '--no-api']);
  });

  it('has the generators stay out of the folders that it deletes', async () => {
    for (const schematic of ['feature', 'store']) {
      await assert.rejects(generate(schematic, { name: 'dashboard' }), /belongs to the demo/);
    }
  });
});

describe('demo markers', () => {
  for (const [text, rest] of [
    ['a\nb, // demo\nc # demo\r\nd // demo data\n', 'a\nd // demo data\n'],
    ['a\n  <!-- demo -->\n  b\n  <!-- /demo -->\nc\n/* demo */\nd\n/* /demo */', 'a\nc\n'],
    ['a<!-- demo -->, b\nc<!-- /demo -->.\n', 'a.\n'],
    ['<!-- demo -->a<!-- /demo -->b<!-- demo -->c<!-- /demo -->\n', 'b\n'],
    ['| a | <!-- demo -->\n| b <!-- demo -->   |\n- c <!-- demo -->\n- d\n', '- d\n'],
    ['- a <!-- demo -->\nb\n<!-- demo -->\nc\n<!-- /demo -->\n', 'b\n'],
    ['Write `<!-- demo -->` or `// demo`\n', 'Write `<!-- demo -->` or `// demo`\n'],
  ]) {
    it(`cuts ${JSON.stringify(text)}`, () =>
      assert.equal(withoutMarked(text, 'a.md', 'demo'), rest));
  }

  it('refuses half a pair', () => {
    for (const text of ['<!-- demo -->\na\n<!-- demo -->\nb\n<!-- /demo -->', 'a /* /demo */']) {
      assert.throws(
        () => withoutMarked(text, 'a.md', 'demo'),
        /a\.md has a .* lacks its other half/,
      );
    }
  });
});
