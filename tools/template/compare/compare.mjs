// Runs the same seeded programs on the released kit and on today's, and fails at the first thing
// that a program can see differ: `npm run test:compare -- [runs] [seed]`.
import '@angular/compiler';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import * as clientPrograms from './client-programs.mjs';
import * as serverPrograms from './server-programs.mjs';
import { play } from './world.mjs';

const RELEASE = '15fbad2';

const [runs = 1000, firstSeed = 1] = process.argv.slice(2).map(Number);
if (![runs, firstSeed].every((number) => Number.isInteger(number) && number > 0)) {
  console.error('Runs and seed must be whole numbers above 0.');
  process.exit(1);
}

const root = join(import.meta.dirname, '..', '..', '..');
const cache = join(root, 'node_modules', '.cache', 'compare');
const git = (...args) => execFileSync('git', args, { cwd: root, encoding: 'utf8' });

function checkOutRelease() {
  const folder = join(cache, RELEASE);
  for (const file of git('ls-tree', '-r', '--name-only', RELEASE, 'src/state').trim().split('\n')) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), git('show', `${RELEASE}:${file}`));
  }
  return folder;
}

async function loadKit(folder, name, development) {
  const outfile = join(cache, `${name}-${development}.mjs`);
  await build({
    entryPoints: [join(folder, 'src', 'state', 'index.ts')],
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    define: { ngDevMode: `${development}` },
    bundle: true,
    format: 'esm',
    target: 'es2022',
    packages: 'external',
    outfile,
  });
  return import(pathToFileURL(outfile));
}

async function findDifference(released, current, program) {
  for (let seed = firstSeed; seed < firstSeed + runs; seed++) {
    const before = await play(released, program, seed);
    const after = await play(current, program, seed);
    const line = before.findIndex((text, index) => text !== after[index]);
    if (line < 0) continue;
    return [
      `seed ${seed}, after:`,
      ...before.slice(0, line),
      `released: ${before[line]}`,
      `now:      ${after[line]}`,
    ].join('\n  ');
  }
  return undefined;
}

if (spawnSync('git', ['cat-file', '-e', `${RELEASE}^{commit}`], { cwd: root }).status !== 0) {
  console.log(`skip Comparing with the release: this copy's history lacks commit ${RELEASE}.`);
  process.exit(0);
}

const releaseFolder = checkOutRelease();
for (const development of [true, false]) {
  const released = await loadKit(releaseFolder, 'released', development);
  const current = await loadKit(root, 'current', development);
  for (const [name, program] of Object.entries({ ...clientPrograms, ...serverPrograms })) {
    const difference = await findDifference(released, current, program);
    const title = `${name}, in ${development ? 'development' : 'production'}`;
    console.log(difference ? `FAIL ${title}: ${difference}` : `ok   ${title}: ${runs} programs`);
    if (difference) process.exitCode = 1;
  }
}
