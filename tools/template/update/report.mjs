import { posix } from 'node:path';

function section(heading, rows) {
  return rows.length ? [`${heading}\n${rows.map((row) => `  ${row}`).join('\n')}`] : [];
}

const nameOf = ({ path, from }) => (from ? `${path} (was ${from})` : path);

/** `src/state/query/query.ts` counts under `src/state`, and `docs/api.md` under `docs`. */
function areaOf(path) {
  const [top, below] = posix.dirname(path).split('/');
  if (top === '.') return 'top level';
  return top === 'src' && below ? `${top}/${below}` : top;
}

/** One row a folder, as in "src/state: 3 added, 1 moved". */
function counted(changes) {
  const areas = new Map();
  for (const { kind, path, from } of changes) {
    const counts = areas.get(areaOf(path)) ?? new Map();
    const verb = from ? 'moved' : kind;
    areas.set(areaOf(path), counts.set(verb, (counts.get(verb) ?? 0) + 1));
  }
  const inWords = (counts) => [...counts].sort().map(([verb, count]) => `${count} ${verb}`);
  return [...areas].map(([area, counts]) => `${area}: ${inWords(counts).join(', ')}`);
}

/** What changes. A dry run names every file, since `git status` cannot. */
export function describeChanges({ changes, imports }, { dryRun }) {
  const only = (...kinds) => changes.filter(({ kind }) => kinds.includes(kind));
  const plain = only('added', 'updated', 'deleted');
  const listed = plain.map((change) => `${change.from ? 'moved' : change.kind} ${nameOf(change)}`);
  const skipped = only('skipped');
  const withReason = (change) => `${nameOf(change)}\n    ${change.why}`;
  return [
    ...section('From the template:', dryRun ? listed : counted(plain)),
    ...section(
      'Left out, as you deleted them or their folder:',
      dryRun ? skipped.map(nameOf) : counted(skipped),
    ),
    ...section('Merged with your changes:', only('merged').map(nameOf)),
    ...section('Kept as you wrote it:', only('kept').map(nameOf)),
    ...section('Conflicts:', only('conflict').map(withReason)),
    ...section('Imports to mend:', imports.map(withReason)),
  ].join('\n\n');
}

export function describeNextSteps({ needsHand, manager, mustInstall }) {
  const steps = [
    needsHand && 'Settle what is listed above. To find markers: git grep --untracked "^<<<<<<<"',
    mustInstall && `${manager} install`,
    `${manager} test`,
    'Look over "git status", and commit it all.',
  ].filter(Boolean);
  return [
    ...section(
      'Nothing is committed. Next:',
      steps.map((step, index) => `${index + 1}. ${step}`),
    ),
    'To undo the update: git stash --include-untracked -- .',
  ].join('\n\n');
}
