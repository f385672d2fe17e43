import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { DEMO_PATHS, isDemo } from './demo.ts';
import { planRemoval, type Removal } from './removal.ts';

/** Everything must be in git, which is the way back. */
function committedFiles(): string[] {
  const git = (...args: string[]): string =>
    spawnSync('git', args, { encoding: 'utf8', maxBuffer: Infinity }).stdout ?? '';
  const changes = git('status', '--short', '--untracked-files=normal', '.');
  if (changes) throw new Error(`Commit or stash these changes first:\n${changes.trimEnd()}`);
  const paths = git('ls-files', '-z').split('\0').filter(Boolean);
  if (paths.includes('package.json')) return paths;
  throw new Error(
    'Commit the project first, so that this can be undone: git init, git add -A, git commit.',
  );
}

async function confirmed(): Promise<boolean> {
  process.stdout.write('Remove the demo? [y/N] ');
  for await (const line of createInterface(process.stdin)) return /^y(es)?$/i.test(line.trim());
  return false;
}

function list(heading: string, items: readonly string[]): void {
  if (items.length) console.log([heading, ...items].join('\n  '));
}

function remove(paths: readonly string[], { edits, unusedDependencies }: Removal): void {
  for (const [path, text] of edits) writeFileSync(path, text);
  for (const path of [...paths.filter(isDemo), ...DEMO_PATHS.filter((p) => p.endsWith('/'))]) {
    rmSync(path, { recursive: true, force: true });
  }
  // With no names it still brings the lockfile in line with package.json.
  const verb = unusedDependencies.length ? `uninstall ${unusedDependencies.join(' ')}` : 'install';
  const npm = `npm ${verb} --package-lock-only --prefer-offline --ignore-scripts --no-audit --no-fund`;
  if (spawnSync(`${npm} --loglevel=error`, { shell: true, stdio: 'inherit' }).status !== 0) {
    throw new Error(`The demo is gone, but npm failed. To finish, run: npm ${verb}`);
  }
}

try {
  const { values } = parseArgs({ options: { yes: { type: 'boolean', short: 'y' } } });
  const paths = committedFiles();
  const removal = await planRemoval(paths);
  const present = DEMO_PATHS.filter((start) => paths.some((path) => path.startsWith(start)));
  list('Deletes, with all that is in these folders:', present);
  list('Edits:', [...removal.edits.keys()]);
  list('Uninstalls:', removal.unusedDependencies);

  if (values.yes || (await confirmed())) {
    remove(paths, removal);
    console.log('The demo is gone. Commit this, or undo it with "git restore .".');
    console.log('Next: npx ng generate feature books --fields title:string,pages:number');
  } else {
    throw new Error('Nothing was changed. To skip the question: npm run remove-demo -- --yes');
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
