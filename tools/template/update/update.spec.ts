import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, it } from 'node:test';
import { folderWith, write } from '../folder.fixture.ts';
import { makeLean } from '../lean/lean.mjs';
import { apply } from './apply.mjs';
import { readFolder, writeFiles } from './files.mjs';
import { firstRelease } from './first-release.mjs';
import { draftLockfile } from './lockfile.mjs';
import { bothChanged, KIT, kit, Project, Template } from './update.fixture.ts';

function assertRefused(
  app: Project,
  act: () => { status: number | null; said: string },
  why: RegExp,
) {
  const before = app.git('status --short');
  const { status, said } = act();
  assert.match(said, why);
  assert.deepEqual([status, app.git('status --short')], [1, before]);
}

describe('--update', () => {
  it('merges, commits nothing, has nothing to do the next time, and then takes a later change', () => {
    const { template, app } = bothChanged('--no-demo');
    const head = app.git('rev-parse HEAD');
    const { status, said } = template.update(app);
    assert.match(said, /Merged with your changes:\n {2}src\/state\/kit\.ts/);
    assert.deepEqual(
      [status, app.read(KIT), app.git('rev-parse HEAD')],
      [0, kit('mine', 'new'), head],
    );

    assert.match(template.update(app.commit()).said, /^Already up to date/);
    assert.equal(app.git('status --short'), '');

    template.commit({ [KIT]: kit('top', 'newer') }).update(app.startOver());
    assert.equal(app.read(KIT), kit('mine', 'newer'));
  });

  it('lists a conflict and ends with 2, as a dry run foretells, and can be undone as it says', () => {
    const { template, app } = bothChanged();
    template.commit({ [KIT]: kit('new'), 'docs/new.md': 'new' });
    const dry = template.update(app, '--dry-run');
    assert.match(dry.said, /added docs\/new\.md[^]*Conflicts:\n {2}src\/state\/kit\.ts/);
    assert.deepEqual([dry.status, app.git('status --short')], [2, '']);

    const { status, said } = template.update(app);
    assert.equal(status, 2);
    assert.match(app.read(KIT), /^<{7} yours\nmine\n/);
    app.git(/To undo the update: git (.*)/.exec(said)![1]);
    assert.deepEqual([app.read(KIT), app.git('status --short')], [kit('mine'), '']);
  });

  it('keeps CRLF, a byte order mark, bytes that are not UTF-8, and modes', () => {
    const { template, app } = bothChanged();
    const crlf = (text: string) => text.replaceAll('\n', '\r\n');
    writeFiles(app.folder, [
      [KIT, `\xEF\xBB\xBF${crlf(kit('caf\xE9'))}`],
      ['.gitignore', crlf('.data\n')],
    ]);
    chmodSync(join(app.folder, KIT), 0o755);
    template.git(`mv ${KIT} src/state/moved.ts`);
    template.commit({ 'new.txt': 'new\n', run: '#!/bin/sh\n' }).update(app.commit());
    assert.equal(app.read('src/state/moved.ts'), `\xEF\xBB\xBF${crlf(kit('caf\xE9', 'new'))}`);
    assert.deepEqual([app.read('new.txt'), app.read('run')], ['new\r\n', '#!/bin/sh\n']);
    for (const path of ['src/state/moved.ts', 'run']) {
      assert.equal(statSync(join(app.folder, path)).mode & 0o777, 0o755);
    }
  });

  it('works in a subfolder, whatever is uncommitted beside it', () => {
    const template = new Template();
    const repository = new Project(folderWith());
    repository.git('init');
    template.run(repository.folder, ['apps/shop']);
    const app = new Project(join(repository.folder, 'apps/shop')).commit({ [KIT]: kit('mine') });
    write(repository.folder, { 'notes.txt': '' });
    template.commit({ [KIT]: kit('top', 'new') }).update(app);
    assert.equal(app.read(KIT), kit('mine', 'new'));
  });

  it("stays out of a user's feature that the demo comes to share a name with, next time too", () => {
    const { template, app } = bothChanged();
    const page = 'src/app/features/notes/page.ts';
    app.commit({ [page]: 'mine\n' });
    for (const text of ['new\n', 'newer\n']) {
      const { said } = template.commit({ [page]: text, [KIT]: kit('top', text) }).update(app);
      assert.equal(app.commit().read(page), 'mine\n');
      assert.match(said, /where you have a feature/);
    }
    assert.match(template.update(app).said, /^Already up to date/);
  });

  it('writes neither over an ignored file nor through a link', () => {
    const { template, app } = bothChanged();
    const outside = folderWith();
    symlinkSync(outside, join(app.folder, 'linked'));
    app.commit({ '.gitignore': 'local.txt\n', 'local.txt': 'mine' });
    const { said } = template.commit({ 'local.txt': 'new', 'linked/a': 'new' }).update(app);
    assert.deepEqual([app.read('local.txt'), readFolder(outside).size], ['mine', 0]);
    assert.equal(said.match(/in the way/g)?.length, 2);
  });

  it('puts every file back if one cannot be written', () => {
    const files = { changed: 'old', 'deep/gone': 'old', file: '' };
    const folder = folderWith(files);
    const changes = [
      { path: 'changed', content: 'new' },
      { path: 'new/moved', from: 'deep/gone', content: 'new' },
      { path: 'file/impossible', content: 'new' },
    ];
    assert.throws(() => apply(folder, changes), /could not be written[^]*Nothing was changed/);
    assert.deepEqual(Object.fromEntries(readFolder(folder)), files);
    assert.equal(new Project(folder).has('new'), false);
  });
});

describe('the demo and the dev API', () => {
  const NEWS = {
    'src/app/routes.ts': "import './demo/more'; // demo\nnew routes\n",
    'src/app/demo/more.ts': 'more\n',
    'server/more.ts': 'more\n',
    'e2e/kit/more.ts': 'needs the server\n',
  };
  const PATHS = ['src/app/demo', 'server', 'e2e/kit'];
  const removing = (api: boolean) => (app: Project) => makeLean(app.folder, { api });

  for (const [story, flags, change, expected] of [
    ['are updated where they were kept', [], () => undefined, PATHS],
    ['--no-demo holds', ['--no-demo'], () => undefined, ['server', 'e2e/kit']],
    ['--no-api holds', ['--no-api'], () => undefined, []],
    ['a later removal of the demo holds', [], removing(true), ['server', 'e2e/kit']],
    ['a later removal of both holds', [], removing(false), []],
    ['deleting the server by hand holds', ['--no-demo'], (app) => app.git('rm -r server'), []],
    [
      'moving the server is no removal',
      ['--no-demo'],
      (app) => app.git('mv server api'),
      ['e2e/kit'],
    ],
  ] satisfies [string, string[], (app: Project) => unknown, string[]][]) {
    it(story, () => {
      const template = new Template();
      const app = template.create(...flags);
      change(app);
      assert.equal(template.commit(NEWS).update(app.commit()).status, 0);
      assert.deepEqual(PATHS.filter(app.has), expected);
      const routes = expected === PATHS ? NEWS['src/app/routes.ts'] : 'new routes\n';
      assert.equal(app.read('src/app/routes.ts'), routes);
    });
  }
});

describe('an app with no record', () => {
  const mine = { [KIT]: kit('mine') };
  const news = { [KIT]: kit('top', 'new') };

  it('is known as a clone, by a package too, with the demo removed', () => {
    const template = new Template().commit({ 'second.txt': '' });
    const app = template.clone().commit(mine);
    makeLean(app.folder);
    template.commit(news);
    execSync('node tools/template/pack.mjs', { cwd: template.folder });
    rmSync(join(template.folder, '.git'), { recursive: true });
    assert.equal(template.update(app.commit()).status, 0);
    assert.deepEqual([app.read(KIT), app.has('tools/template')], [kit('mine', 'new'), false]);
  });

  it('is known as a copy whose first commit is the template', () => {
    const template = new Template();
    const app = template.clone().startOver().commit(mine);
    template.commit(news).update(app);
    assert.equal(app.read(KIT), kit('mine', 'new'));
  });

  it('is known as a copy of the first release, though its first commit has changes', () => {
    const app = new Project(folderWith());
    writeFiles(app.folder, firstRelease().withoutDemo('angular-state-starter'));
    app.git('init');
    const { said } = new Template().update(
      app.commit({ 'src/state/index.ts': 'mine' }),
      '--dry-run',
    );
    assert.match(
      said,
      /from 0\.1\.0 \(15fbad2\)[^]*Conflicts:\n {2}src\/state\/index\.ts\n[^\n]*\n\n/,
    );
  });

  it('is refused if its first commit has changes of its own', () => {
    const template = new Template();
    const app = template.clone().commit(mine).startOver();
    assertRefused(app, () => template.commit(news).update(app), /Cannot tell which template/);
  });

  it('is refused if it was cloned after the last commit that is known, until --base names it', () => {
    const template = new Template();
    const app = template.clone().commit({ 'tools/template/later.txt': '' }).commit(mine);
    template.commit(news);
    assertRefused(app, () => template.update(app), /cloned after[^]*--base/);
    template.update(app, '--base', 'HEAD~');
    assert.equal(app.read(KIT), kit('mine', 'new'));
  });
});

describe('refusing', () => {
  const { template, app: original } = bothChanged();
  const record = '.template/origin.json';

  for (const [story, spoil, why, ...flags] of [
    ['an uncommitted change', (app) => write(app.folder, { [KIT]: '' }), /Commit or stash/],
    ['an untracked file', (app) => write(app.folder, { a: '' }), /Commit or stash/],
    ['a folder that is no app', (app) => app.git('rm package.json'), /no package\.json/],
    ['broken JSON', (app) => app.commit({ 'package.json': '{' }), /package\.json is not valid/],
    ['a damaged record', (app) => app.commit({ '.template/base.snapshot': '?' }), /cannot be read/],
    ['a deleted record', (app) => app.git('rm -r .template') && app.commit(), /git restore/],
    ['an ignored record', (app) => app.commit({ '.gitignore': '.template' }), /git ignores/],
    ['going back', (app) => app.commit({ [record]: '{ "version": "1.10.0" }' }), /is older/],
    ['an unknown option', () => undefined, /Unknown option '--force'/, '--force'],
    ['an unknown commit', () => undefined, /not a commit/, '--base', 'nowhere'],
  ] satisfies [string, (app: Project) => unknown, RegExp, ...string[]][]) {
    it(`${story} changes nothing`, () => {
      const app = original.clone();
      spoil(app);
      assertRefused(app, () => template.update(app, ...flags), why);
    });
  }

  it('an app outside git, and the template itself', () => {
    const app = new Project(folderWith());
    cpSync(join(original.folder, 'package.json'), join(app.folder, 'package.json'));
    assert.match(template.update(app).said, /must be committed to git/);
    assertRefused(template, () => template.update(template), /own copy of the tool/);
  });
});

describe('the lockfile', () => {
  function lockfile(versions: Record<string, string>) {
    const entries = Object.entries(versions).map(([name, version]) => [name, { version }]);
    return JSON.stringify({ packages: { '': {}, ...Object.fromEntries(entries) } });
  }

  it("takes the template's versions, except where the user locked others", () => {
    const [base, ours, theirs] = [
      { a: '1', b: '1' },
      { a: '1', b: '3', mine: '1' },
      { a: '2', b: '2', fresh: '1' },
    ].map((versions) => new Map([['package-lock.json', lockfile(versions as never)]]));
    assert.deepEqual(
      JSON.parse(draftLockfile({ base, ours, theirs })),
      JSON.parse(lockfile({ a: '2', b: '3', mine: '1', fresh: '1' })),
    );
  });

  it('stays as it was if npm fails, and the update says so', () => {
    const template = new Template({ 'package-lock.json': lockfile({ a: '1' }) });
    const app = template.create();
    const bin = folderWith({ npm: '#!/bin/sh\necho offline >&2\nexit 1\n' });
    chmodSync(join(bin, 'npm'), 0o755);
    template.commit({ 'package-lock.json': lockfile({ a: '2' }), [KIT]: kit('new') });
    const PATH = bin + delimiter + process.env['PATH'];
    const { status, said } = template.run(app.folder, ['--update'], { PATH });
    assert.match(said, /npm failed.*\noffline[^]*npm install/);
    assert.deepEqual(
      [status, app.read(KIT), app.git('diff package-lock.json')],
      [2, kit('new'), ''],
    );
  });

  it("is left to pnpm, where that is the app's", () => {
    const template = new Template({ 'package-lock.json': lockfile({ a: '1' }) });
    const app = template.create().commit({ 'pnpm-lock.yaml': '' });
    const { said } = template.commit({ 'package-lock.json': lockfile({ a: '2' }) }).update(app);
    assert.match(said, /pnpm install/);
    assert.equal(app.git('diff package-lock.json'), '');
  });
});
