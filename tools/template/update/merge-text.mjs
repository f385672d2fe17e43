import { scratchFolder, writeFiles } from './files.mjs';
import { runGit } from './git.mjs';

/**
 * Git's three-way merge of one file. A conflict also shows the old template's lines, unless
 * `showBase` is false: where a file was rewritten, nothing else tells what the user had changed.
 */
export function mergeText({ base, ours, theirs }, { showBase = true } = {}) {
  const folder = scratchFolder();
  writeFiles(folder, Object.entries({ base, ours, theirs }));
  const labels = ['-L', 'yours', '-L', 'old template', '-L', 'new template'];
  const args = ['merge-file', '--stdout', ...(showBase ? ['--diff3'] : []), ...labels];
  const { status, stdout, stderr } = runGit(folder, [...args, 'ours', 'base', 'theirs'], {
    encoding: 'latin1',
  });
  // The status is the number of conflicts, up to 127.
  if (status === null || status > 127) throw new Error(`git could not merge: ${stderr.trim()}`);
  return { content: stdout, conflicted: status > 0 };
}
