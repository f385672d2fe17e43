import { spawnSync } from 'node:child_process';

/** Runs git, and leaves its exit status to the caller. Output is read as `encoding`. */
export function runGit(cwd, args, { input, encoding = 'utf8' } = {}) {
  const result = spawnSync('git', args, { cwd, input, encoding, maxBuffer: Infinity });
  if (result.error) throw new Error(`This needs git, which did not run: ${result.error.message}`);
  return result;
}

/** What git printed. It throws if git fails. */
export function git(cwd, args, options) {
  const { status, stdout, stderr } = runGit(cwd, args, options);
  if (status !== 0) throw new Error(`"git ${args.join(' ')}" failed: ${stderr.trim()}`);
  return stdout;
}

export const lines = (text) => text.split('\n').filter(Boolean);

/** The items of git's `-z` output. */
export const items = (text) => text.split('\0').filter(Boolean);
