// The real template, made lean. check.mjs and own-backend.check.mjs go on to run such apps.
// It is not part of `npm test`, which must pass in an app that builds on the demo.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { brokenLinks } from '../checks/links.mjs';
import { folderWith, ROOT, write } from '../folder.fixture.ts';
import { formatted } from '../sign-in-sources.ts';
import { carryOut, makeLean, planLean } from './lean.mjs';

const TEMPLATE = execSync('git ls-files -z -co --exclude-standard', { cwd: ROOT, encoding: 'utf8' })
  .split('\0')
  .filter((path) => path && existsSync(join(ROOT, path)));

const isGenerated = (path) => /^src\/app\/(core\/auth|features\/sign-in)/.test(path);

function copy() {
  const folder = folderWith();
  for (const path of TEMPLATE) cpSync(join(ROOT, path), join(folder, path));
  return folder;
}

for (const api of [true, false]) {
  describe(`an app without the demo${api ? '' : ' and the dev API'}`, () => {
    const app = copy();
    const plan = planLean(app, { api });
    carryOut(app, plan);
    const read = (path) => readFileSync(join(app, path), 'utf8');
    const pages = [...plan.texts.keys()].filter((path) => path.endsWith('.md'));

    /** Each match, in any file, whose first group fails the test. */
    const faults = (pattern, isFine) =>
      [...plan.texts]
        .filter(([path]) => path !== 'package-lock.json')
        .flatMap(([path, text]) =>
          [...text.matchAll(pattern)]
            .filter(([, name]) => !isFine(name))
            .map(([match]) => `${path}: ${match}`),
        );

    it('is formatted as Prettier would have it', async () => {
      for (const path of [...plan.edits.keys()].filter((path) => /\.(?!svg)\w+$/.test(path))) {
        assert.equal(read(path), await formatted(path, read(path)), path);
      }
    });

    it('has a README of its own, and a manual whose links work', () => {
      assert.match(read('README.md'), /\]\(docs\/README\.md\)/);
      assert.match(read('docs/README.md'), /\]\(first-feature\.md\)/);
      assert.deepEqual(
        pages.flatMap((page) => brokenLinks(app, page)),
        [],
      );
    });

    it('names no script that has gone', () => {
      const { scripts } = JSON.parse(read('package.json'));
      assert.deepEqual(
        faults(/npm run ([\w:-]+)/g, (name) => name in scripts),
        [],
      );
    });

    it('names no file of the demo or the upkeep, and has no mark left', () => {
      const leftover =
        /\b(tally|remove-demo|tools\/template|src\/manual)\b|(\/\/|#|\/\*|<!--) \/?demo\b/gi;
      assert.deepEqual(
        faults(leftover, () => false),
        [],
      );
    });

    it('has a manual that names no deleted file', () => {
      const named = faults(
        /[`\s]((?:[\w-]+\/)+[\w.-]*)/g,
        (path) => !plan.isGone(path) || isGenerated(path),
      );
      assert.deepEqual(
        named.filter((fault) => /^\S+\.md:/.test(fault)),
        [],
      );
    });

    it('runs its own specs under ng test', () => {
      const { test } = JSON.parse(read('angular.json')).projects.app.architect;
      assert.equal(test.defaultConfiguration, 'app');
    });

    it(`${api ? 'keeps' : 'loses'} the dev API and its packages`, () => {
      const { dependencies, devDependencies } = JSON.parse(read('package.json'));
      assert.equal(existsSync(join(app, 'server')), api);
      assert.equal('hono' in devDependencies, api);
      assert.equal('@angular/cdk' in dependencies, false);
    });
  });
}

describe('making an app lean', () => {
  it('leaves a README that the user has made their own', () => {
    const app = copy();
    const readme = '# Shop\n\n## Manual\n\n| Ours |\n';
    write(app, { 'README.md': readme });
    makeLean(app);
    assert.equal(readFileSync(join(app, 'README.md'), 'utf8'), readme);
  });

  it('names a file that it cannot point at another backend, and changes nothing', () => {
    const app = copy();
    write(app, { 'proxy.conf.mjs': 'export default {};\n' });
    assert.throws(() => makeLean(app, { api: false }), /has to edit proxy\.conf\.mjs/);
    assert.ok(existsSync(join(app, 'server/demo')));
  });
});
