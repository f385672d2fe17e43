import { posix } from 'node:path';
import { allFolders, scratchFolder, where, writeFiles } from './files.mjs';
import { items, runGit } from './git.mjs';

/** Where each file that left `before` is in `after`, as far as git can tell by its content. */
export function movesByContent(before, after) {
  const gone = where(before, (path) => !after.has(path));
  const come = where(after, (path) => !before.has(path));
  const moves = new Map();
  if (!gone.size || !come.size) return moves;

  const folder = scratchFolder();
  writeFiles(`${folder}/a`, gone);
  writeFiles(`${folder}/b`, come);
  const options = ['--no-index', '--find-renames', '-l0', '--diff-filter=R', '--name-status', '-z'];
  const { status, stdout, stderr } = runGit(folder, ['diff', ...options, 'a', 'b']);
  if (status > 1) throw new Error(`git could not look for moved files: ${stderr.trim()}`);
  const fields = items(stdout);
  for (let index = 0; index < fields.length; index += 3) {
    moves.set(fields[index + 1].slice('a/'.length), fields[index + 2].slice('b/'.length));
  }
  return moves;
}

/** `src/state/core/store.ts` and `src/state/store/store.ts` have the same key. */
const nameKey = (path) => `${posix.dirname(path).split('/').slice(0, 2)}:${posix.basename(path)}`;

/** Whether two texts have a line in common that is too long for chance, and is no import. */
function shareALine(a, b) {
  const telling = (text) =>
    text
      .split('\n')
      .map((line) => line.trim())
      .filter((line) => line.length >= 20 && !line.startsWith('import '));
  const known = new Set(telling(a));
  return telling(b).some((line) => known.has(line));
}

/** Also finds a file that was rewritten as well as moved, if its name leaves no doubt. */
export function movesByContentOrName(before, after) {
  const moves = movesByContent(before, after);
  const taken = new Set(moves.values());
  const gone = [...before.keys()].filter((path) => !after.has(path) && !moves.has(path));
  const come = [...after.keys()].filter((path) => !before.has(path) && !taken.has(path));
  for (const from of gone) {
    const alike = (path) => nameKey(path) === nameKey(from);
    const candidates = come.filter(
      (to) => alike(to) && shareALine(before.get(from), after.get(to)),
    );
    if (candidates.length === 1 && gone.filter(alike).length === 1) moves.set(from, candidates[0]);
  }
  return moves;
}

/**
 * Where a path belongs, given the folders that were moved whole: those that `after` lacks, and
 * most of whose files went to one place. Git finds moved folders in a merge of commits only.
 */
export function relocation(before, after, moves) {
  const remaining = allFolders(after);
  const folderMoves = [...allFolders(before)]
    .filter((folder) => !remaining.has(folder))
    .flatMap((folder) => {
      const inside = [...before.keys()].filter((path) => path.startsWith(`${folder}/`));
      const places = inside
        .map((path) => [moves.get(path), path.slice(folder.length)])
        .filter(([to, rest]) => to?.endsWith(rest))
        .map(([to, rest]) => to.slice(0, -rest.length));
      const hasMost = (place) => places.filter((p) => p === place).length > inside.length / 2;
      const place = places.find(hasMost);
      return place && !allFolders(before).has(place) ? [[folder, place]] : [];
    });
  return (path) => {
    const [from, to] = folderMoves.find(([folder]) => path.startsWith(`${folder}/`)) ?? [];
    return from ? to + path.slice(from.length) : path;
  };
}
