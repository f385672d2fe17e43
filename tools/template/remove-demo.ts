import { spawnSync } from 'node:child_process';
import { posix } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { format, getFileInfo, resolveConfig } from 'prettier';
import ts from 'typescript';
import { carryOut, planLean } from './lean/lean.mjs';
import { settleLockfile } from './lean/lockfile.mjs';
import { DEFAULT_BACKEND } from './lean/own-backend.mjs';

type Plan = ReturnType<typeof planLean>;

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

async function confirmed(what: string): Promise<boolean> {
  process.stdout.write(`Remove ${what}? [y/N] `);
  for await (const line of createInterface(process.stdin)) return /^y(es)?$/i.test(line.trim());
  return false;
}

function list(heading: string, items: readonly string[]): void {
  if (items.length) console.log([heading, ...items].join('\n  '));
}

function refuseBrokenImports({ texts, isGone }: Plan, what: string): void {
  const found = [...texts]
    .filter(([path]) => /\.[cm]?[jt]s$/.test(path))
    .flatMap(([path, text]) =>
      ts
        .preProcessFile(text)
        .importedFiles.map(({ fileName }) => fileName)
        .filter((name) => name.startsWith('.'))
        .filter((name) => ['', '.ts'].some((end) => isGone(posix.join(path, '..', name + end))))
        .map((name) => `\n  ${path} imports ${name}`),
    );
  if (!found.length) return;
  throw new Error(
    `These files would break without ${what}:${found.join('')}\n` +
      'Move what they need out of those folders, or drop the imports.',
  );
}

/** For the files that the user has changed, or formats in another way. */
async function formatEdits({ edits }: Plan): Promise<void> {
  for (const [filepath, text] of edits) {
    if (!(await getFileInfo(filepath)).inferredParser) continue;
    const style = await resolveConfig(filepath, { editorconfig: true });
    edits.set(filepath, await format(text, { ...style, filepath }));
  }
}

try {
  const { values } = parseArgs({
    options: { yes: { type: 'boolean', short: 'y' }, 'no-api': { type: 'boolean' } },
  });
  const api = !values['no-api'];
  const what = api ? 'the demo' : 'the demo and the dev API';
  const plan = planLean('.', { api, paths: committedFiles() });
  refuseBrokenImports(plan, what);
  await formatEdits(plan);
  list('Deletes, with all that is in these folders:', plan.deletions);
  list('Writes:', [...plan.edits.keys()]);
  list('Uninstalls:', plan.packages);
  if (!values.yes && !(await confirmed(what))) {
    throw new Error('Nothing was changed. To skip the question: npm run remove-demo -- --yes');
  }

  carryOut('.', plan);
  if (!settleLockfile('.')) {
    throw new Error(`Removed ${what}, but npm failed. To finish, run: npm install`);
  }
  console.log(`Removed ${what}. Commit this, or undo it with "git stash --include-untracked".`);
  if (!api) console.log(`/api now goes to ${DEFAULT_BACKEND}: set yours in proxy.conf.mjs.`);
  console.log('Next: npx ng generate feature books --fields title:string,pages:number');
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
