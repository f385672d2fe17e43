import { spawnSync } from 'node:child_process';

/** Drops from package-lock.json what package.json no longer lists. Returns whether npm managed. */
export function settleLockfile(cwd) {
  const flags = '--package-lock-only --prefer-offline --ignore-scripts --no-audit --no-fund';
  // Without a prefix, npm may go up to the lockfile of a workspace that holds the app.
  const command = `npm install --prefix . ${flags} --loglevel=error`;
  return (
    spawnSync(command, { cwd, shell: true, stdio: ['ignore', 'ignore', 'inherit'] }).status === 0
  );
}
