// Goes an early user's way in a temporary folder: make an app from the first release, remove the
// demo, generate a feature, edit the kit, update to these files, and pass that app's own tests.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { readTree, where, writeFiles } from './files.mjs';
import { FIRST_RELEASE, firstRelease } from './first-release.mjs';
import { runGit } from './git.mjs';
import { withoutRecord } from './origin.mjs';

const root = join(import.meta.dirname, '..', '..', '..');
const { commit: release } = FIRST_RELEASE;

if (runGit(root, ['cat-file', '-e', `${release}^{commit}`]).status !== 0) {
  console.log(
    `skip Updating from the release: this copy's history lacks commit ${release.slice(0, 7)}.\n` +
      'In a shallow clone, run "git fetch --unshallow". In a workflow, set "fetch-depth: 0".',
  );
  process.exit(0);
}

const temp = mkdtempSync(join(tmpdir(), 'update-check-'));
const app = join(temp, 'my-app');

// The app must get by with the machine's Node and its own node_modules.
const path = process.env.PATH.split(delimiter).filter((part) => !part.includes('node_modules'));
Object.assign(process.env, {
  PATH: path.join(delimiter),
  GIT_AUTHOR_NAME: 'Check',
  GIT_COMMITTER_NAME: 'Check',
  GIT_AUTHOR_EMAIL: 'check@example.com',
  GIT_COMMITTER_EMAIL: 'check@example.com',
  npm_config_prefer_offline: 'true',
  npm_config_loglevel: 'error',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
});

function run(cwd, command) {
  console.log(`\n$ ${command}`);
  execSync(command, { cwd, stdio: 'inherit' });
}
const output = (command) => execSync(command, { cwd: app, encoding: 'utf8' });
const commit = () => run(app, 'git add --all && git commit --quiet --message Change');
const committed = (folder) => withoutRecord(readTree(folder, 'HEAD'));
const differing = (a, b) =>
  [...new Set([...a.keys(), ...b.keys()])].filter((path) => a.get(path) !== b.get(path)).sort();

const isFeature = (path) => path.startsWith('src/app/features/');

function makeReleasedApp() {
  const template = join(temp, 'release');
  writeFiles(template, readTree(root, release));
  assert.deepEqual(differing(readTree(root, release), firstRelease().files), []);
  run(template, 'git init --quiet && node tools/template/create.mjs ../my-app');
  run(app, 'npm run remove-demo -- --yes');
  commit();
  const assumed = firstRelease().withoutDemo('my-app');
  assert.deepEqual(
    differing(committed(app), assumed),
    ['package-lock.json', 'package.json'],
    'Only the name may differ.',
  );
}

/** The edited file has moved since, and the spec passes only if the edit has come along. */
function makeItOurOwn() {
  run(
    app,
    'npx ng generate feature books --fields title:string,pages:number,read:boolean,due:date',
  );
  run(app, 'npx ng generate store cart');
  appendFileSync(
    join(app, 'src/state/core/defaults.ts'),
    '\nexport const provideEagerQueries = (): Provider =>\n' +
      '  provideStateDefaults({ query: { staleTime: 0 } });\n',
  );
  commit();
}

function useTheEdit() {
  const [file, ...others] = output('git grep -l provideEagerQueries').trim().split('\n');
  assert.deepEqual(others, []);
  const spec = `import { provideStateDefaults } from '@state';
import { provideEagerQueries } from '../${file.replace(/^src\/|\.ts$/g, '')}';

it('keeps our edit to the kit', () => {
  expect(provideEagerQueries()).toEqual(provideStateDefaults({ query: { staleTime: 0 } }));
});
`;
  writeFileSync(join(app, 'src/app/kit-edit.spec.ts'), spec);
  return file;
}

try {
  makeReleasedApp();
  makeItOurOwn();
  const features = where(committed(app), isFeature);

  run(root, `npm pack --pack-destination "${temp}"`);
  const tarball = readdirSync(temp).find((name) => name.endsWith('.tgz'));
  // `npx TARBALL` does the same, but leaves a copy in npm's cache at every run.
  writeFileSync(join(temp, 'package.json'), '{}');
  run(temp, `npm install ./${tarball}`);
  const tool = `"${join(temp, 'node_modules', '.bin', 'create-angular-state-starter')}"`;
  run(app, `${tool} --update`);
  commit();
  assert.match(output(`${tool} --update`), /^Already up to date/);

  const updated = committed(app);
  const editedFile = useTheEdit();
  assert.deepEqual(differing(where(updated, isFeature), features), [], 'A feature has changed.');
  run(temp, `${tool} fresh/my-app --no-demo`);
  assert.deepEqual(
    differing(updated, committed(join(temp, 'fresh', 'my-app'))).filter(
      (path) => path !== 'package-lock.json',
    ),
    [...features.keys(), 'src/app/app.routes.ts', editedFile].sort(),
    'The app must be a new one, but for what its user did.',
  );
  assert.match(updated.get('src/app/app.routes.ts'), /features\/books/);

  run(app, 'npm install');
  assert.equal(output('git status --short package-lock.json'), '', 'A stale lockfile.');
  run(app, 'npx ng generate feature authors --fields name:string,born:date');
  // The kit's own specs take minutes, and have just run in the template on the same files.
  run(app, 'npm run test:app && npm run test:api && npm run e2e -- --project app');
  run(app, 'npx eslint src/app/features');
} catch (error) {
  console.error(`${error.message}\nThe app is kept in ${app}.`);
  process.exit(1);
}
rmSync(temp, { recursive: true, force: true, maxRetries: 3 });
