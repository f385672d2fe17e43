// `npx PACKAGE --update`. Like all that runs through npx, it may use nothing beyond Node 20 and git.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { apply, isFree } from './apply.mjs';
import { findBase } from './base.mjs';
import { describe, editionOf, isOlder } from './edition.mjs';
import { readFiles, where } from './files.mjs';
import { git, items, runGit } from './git.mjs';
import { brokenImports } from './imports.mjs';
import { draftLockfile, LOCKFILE, packageManager, settleLockfile } from './lockfile.mjs';
import { merge } from './merge.mjs';
import { RECORD, recordOf, withoutRecord } from './origin.mjs';
import { describeChanges, describeNextSteps } from './report.mjs';
import { shapedLikeApp } from './shape.mjs';

const USAGE = 'In your app, run: npx PACKAGE --update [--dry-run] [--base COMMIT]';

function parse(args) {
  const flag = { type: 'boolean' };
  try {
    const options = { update: flag, 'dry-run': flag, base: { type: 'string' } };
    const { values } = parseArgs({ args, options });
    return { dryRun: values['dry-run'], baseCommit: values.base };
  } catch (cause) {
    throw new Error(`${cause.message.split('. ')[0]}. ${USAGE}`, { cause });
  }
}

/** The app's files. All must be in git, which is the way back. */
function readApp(app, template) {
  if (!existsSync(join(app, 'package.json'))) {
    throw new Error(`${app} has no package.json. Run this in the app's top folder.`);
  }
  if (realpathSync(app) === realpathSync(template)) {
    throw new Error(
      "This is the app's own copy of the tool. Give npx a newer template's git URL or tarball.",
    );
  }
  const { status, stderr } = runGit(app, ['rev-parse', '--verify', 'HEAD:./package.json']);
  if (status !== 0) {
    throw new Error(
      `The app must be committed to git, so that this can be undone (${stderr.trim()}).`,
    );
  }
  const changes = git(app, ['status', '--short', '--untracked-files=normal', '.']);
  if (changes) throw new Error(`Commit or stash these changes first:\n${changes.trimEnd()}`);
  if (
    runGit(app, ['check-ignore', '--quiet', '--no-index', `${RECORD}/origin.json`]).status === 0
  ) {
    throw new Error(
      `git ignores ${RECORD}, which must be committed. Add "!/${RECORD}" to .gitignore.`,
    );
  }
  return withoutRecord(readFiles(app, items(git(app, ['ls-files', '-z']))));
}

/** Works everything out, and writes nothing to the app. */
function plan(app, sides) {
  const isMerged = (path) => path !== LOCKFILE;
  const [base, ours, theirs] = [sides.base, sides.ours, sides.theirs].map((files) =>
    where(files, isMerged),
  );
  const merged = merge({ base, ours, theirs }, (path) => isFree(app, path));
  const touchesPackages = ['package.json', LOCKFILE].some(
    (path) => sides.base.get(path) !== sides.theirs.get(path),
  );
  const manager = packageManager(app);
  const notTaken = merged.changes.filter((change) => change.inOwnFeature).map(({ path }) => path);
  return {
    changes: merged.changes,
    nextBase: where(sides.theirs, (path) => !notTaken.includes(path)),
    imports: brokenImports({ ours, theirs }, merged),
    manager,
    mustInstall: touchesPackages,
    lockfile: touchesPackages && manager === 'npm' ? draftLockfile(sides) : undefined,
  };
}

/** Returns what npm said, if it could not settle the lockfile. */
function carryOut(app, { changes, lockfile }, record, ours) {
  apply(app, [
    ...changes,
    ...(lockfile ? [{ path: LOCKFILE, content: lockfile }] : []),
    ...[...record].map(([path, content]) => ({ path, content, verbatim: true })),
  ]);
  const hasMarkers = changes.some(
    ({ kind, path }) => kind === 'conflict' && path === 'package.json',
  );
  if (!lockfile || hasMarkers) return undefined;
  console.log(`Asking npm to bring ${LOCKFILE} in line.\n`);
  return settleLockfile(app, lockfile, ours.get(LOCKFILE));
}

async function prepare(app, template, baseCommit) {
  const ours = readApp(app, template.folder);
  const { about, history } = editionOf(template.folder);
  const origin = findBase(app, history, baseCommit);
  if (isOlder(about, origin.about)) {
    throw new Error(
      `This template, ${describe(about)}, is older than the app's, ${describe(origin.about)}.`,
    );
  }
  const sides = { ours, ...(await shapedLikeApp(app, ours, origin, template)) };
  return { sides, from: origin.about, to: about, ...plan(app, sides) };
}

/**
 * Updates the app in the current folder, and returns the exit status: 2 if something is left to
 * settle by hand. `template` is the new one's `folder`, and create.mjs's `copyTo` and `rename`.
 */
export async function update(args, template) {
  const { dryRun, baseCommit } = parse(args);
  const app = process.cwd();
  const unchanged = (cause) => {
    throw new Error(`${cause.message}\nNothing was changed.`, { cause });
  };
  const planned = await prepare(app, template, baseCommit).catch(unchanged);
  const { sides, from, to, changes, imports, nextBase } = planned;
  if (isDeepStrictEqual(sides.base, nextBase)) {
    console.log(`Already up to date with ${describe(to)}.`);
    return 0;
  }

  const needsHand = imports.length > 0 || changes.some(({ kind }) => kind === 'conflict');
  const span = `from ${describe(from)} to ${describe(to)}`;
  const summary = describeChanges(planned, { dryRun });
  if (dryRun) {
    const alsoWritten = planned.lockfile ? `${LOCKFILE} and ${RECORD}` : RECORD;
    console.log(`Would update ${span}.\n\n${summary}\n`);
    console.log(`It would also write ${alsoWritten}. This was a dry run: nothing was changed.`);
    return needsHand ? 2 : 0;
  }

  const npmFailure = carryOut(app, planned, recordOf(to, nextBase), sides.ours);
  console.log(`Updated ${span}.\n\n${summary}\n`);
  if (npmFailure) {
    console.log(`npm failed, so ${LOCKFILE} is as it was until you install:\n${npmFailure}\n`);
  }
  console.log(describeNextSteps({ ...planned, needsHand }));
  return needsHand || npmFailure ? 2 : 0;
}
