// Goes a new user's way in a temporary folder: create an app from the packed template, remove the
// demo, generate features, pass that app's own checks, and use a generated page in a browser.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { guardFeature } from './guard-feature.mjs';

const root = join(import.meta.dirname, '..', '..');
const SHOP = join(import.meta.dirname, 'specs/schematics/openapi/shop.fixture.yaml');
const temp = mkdtempSync(join(tmpdir(), 'template-check-'));
const app = join(temp, 'my-app');

// The new app must get by with the machine's Node and its own node_modules.
const path = process.env.PATH.split(delimiter).filter((part) => !part.includes('node_modules'));
Object.assign(process.env, {
  PATH: path.join(delimiter),
  GIT_AUTHOR_NAME: 'Check',
  GIT_COMMITTER_NAME: 'Check',
  GIT_AUTHOR_EMAIL: 'check@example.com',
  GIT_COMMITTER_EMAIL: 'check@example.com',
  npm_config_prefer_offline: 'true',
  npm_config_loglevel: 'error',
});

function run(cwd, command, env) {
  console.log(`\n$ ${command}`);
  execSync(command, { cwd, stdio: 'inherit', env: { ...process.env, ...env } });
}
const output = (cwd, command) => execSync(command, { cwd, encoding: 'utf8' });
const filesOf = (cwd) => output(cwd, 'git ls-files -co --exclude-standard').split('\n').sort();

try {
  run(root, `npm pack --pack-destination "${temp}"`);
  const [tarball] = readdirSync(temp);
  // `npx TARBALL` does the same, but leaves a copy in npm's cache at every run.
  writeFileSync(join(temp, 'package.json'), '{}');
  run(temp, `npm install --no-audit --no-fund ./${tarball}`);
  run(temp, 'npx --no create-angular-state-starter my-app');
  const copied = filesOf(app).filter((file) => !file.startsWith('.template/'));
  assert.deepEqual(copied, filesOf(root), 'The copy must have every file, and no other.');

  run(app, 'npm run remove-demo -- --yes');
  const leftovers =
    'git grep -I -i -w -n -e tally -e remove-demo -e angular/cdk -- . ":!.template" || exit 0';
  assert.equal(output(app, leftovers), '', 'Mark these as the demo’s.');

  // Not "books": the user who runs this may well have generated that.
  for (const what of [
    'feature trial-books --fields "title:string,pages:number,read:boolean,due:date"',
    'feature trial-authors --fields "name:string,email?:email" --paging offset --page-size 5',
    'feature trial-talks --fields "title:string,author_id:ref(trial-authors),' +
      'status:enum(draft|in_review),seats:integer,starts?:datetime,tags?:list,notes?:text"',
    // The demo's name, and words that TypeScript, Signal Forms or the generated code use too.
    'feature projects',
    'feature Outcome --fields class:boolean,length:number,value:date,arguments:boolean',
    `feature trial-wares --openapi "${SHOP}" --path /v1/wares`,
    'store trialCart',
    'store trialNotes --plain --url /api/trial-notes',
    'auth',
    'feature trial-letters --fields title:string',
    'feature trial-trips --offline --fields title:string',
    'feature trial-stops --offline --fields "name:string,trip_id:ref(trial-trips)" --paging offset',
    'feature trial-tolls --fields "name:string,trip_id:ref(trial-trips)"',
    `feature trial-goods --offline --openapi "${SHOP}" --path /v1/wares`,
  ]) {
    run(app, `npx ng generate ${what}`);
  }
  guardFeature(app, 'trial-letters');

  const lockfile = output(app, 'git hash-object package-lock.json');
  run(app, 'npm install --no-audit --no-fund');
  assert.equal(output(app, 'git hash-object package-lock.json'), lockfile, 'A stale lockfile.');
  run(app, 'bash .ci/run');
  run(root, 'npx playwright test --config tools/template/playwright.config.mjs', { APP: app });
} catch (error) {
  console.error(`${error.message}\nThe app is kept in ${app}.`);
  process.exit(1);
}
rmSync(temp, { recursive: true, force: true, maxRetries: 3 });
