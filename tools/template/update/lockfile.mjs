import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { apply } from './apply.mjs';
import { fromJson, toJson } from './files.mjs';

export const LOCKFILE = 'package-lock.json';
const OTHER_MANAGERS = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun' };

export function packageManager(app) {
  const lockfile = Object.keys(OTHER_MANAGERS).find((name) => existsSync(join(app, name)));
  return OTHER_MANAGERS[lockfile] ?? 'npm';
}

/**
 * A draft for npm to finish: the versions that the new template was tested with, except where the
 * user has locked another. Left to itself, npm would keep the old and add the very latest.
 */
export function draftLockfile(sides) {
  const [base, ours, theirs] = [sides.base, sides.ours, sides.theirs].map((files) =>
    toJson(files.get(LOCKFILE) ?? '{}', LOCKFILE),
  );
  if (!ours.packages || !theirs.packages) return undefined;
  const packages = { ...ours.packages };
  for (const [path, entry] of Object.entries(theirs.packages)) {
    const locked = ours.packages[path]?.version;
    const isUsersChoice = locked && locked !== base.packages?.[path]?.version;
    if (path && !isUsersChoice && locked !== entry.version) packages[path] = entry;
  }
  return fromJson({ ...ours, packages });
}

/**
 * Brings the lockfile in line with package.json, from the draft or else from the user's own.
 * If npm fails at both, the user's own stays and npm's words are returned.
 */
export function settleLockfile(app, draft, original) {
  const put = (content) => apply(app, [{ kind: 'merged', path: LOCKFILE, content }]);
  const flags = '--package-lock-only --ignore-scripts --prefer-offline --no-audit --no-fund';
  let failure;
  for (const content of [draft, original]) {
    put(content);
    // Without a prefix, npm may go up to the lockfile of a workspace that holds the app.
    const { status, stderr } = spawnSync(`npm install --prefix . ${flags} --fetch-retries 0`, {
      cwd: app,
      shell: true,
      encoding: 'utf8',
    });
    if (status === 0) return undefined;
    failure = stderr.trim() || 'npm did not finish.';
  }
  put(original);
  return failure;
}
