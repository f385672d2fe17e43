// Finds the template that an app came from. One that is too old only costs conflicts. One that is
// too new passes the user's changes off as the template's, and loses them. So this never guesses.
import { readTree, toJson } from './files.mjs';
import { FIRST_RELEASE, firstRelease, isFirstRelease } from './first-release.mjs';
import { git, lines, runGit } from './git.mjs';
import { readOrigin, RECORD, withoutRecord } from './origin.mjs';
import { UPKEEP } from './shape.mjs';

const KIT = 'src/state';

const noBase = (reason) =>
  new Error(
    `Cannot tell which template this app came from: ${reason}.\n` +
      'If one of your commits holds the template with no change of yours, name it: --base COMMIT',
  );

const commitsOf = (app, ...args) => lines(git(app, ['rev-list', ...args]));
const treeId = (app, tree) => runGit(app, ['rev-parse', '--verify', '-q', tree]).stdout.trim();

function fromTree(app, tree, { commit, date } = {}) {
  if (commit === FIRST_RELEASE.commit) return firstRelease();
  const files = withoutRecord(readTree(app, tree));
  if (!files.has('package.json') || ![...files.keys()].some((path) => path.startsWith(`${KIT}/`))) {
    throw new Error(`That commit does not hold the template: it lacks package.json or ${KIT}.`);
  }
  if (!commit && isFirstRelease(files)) return firstRelease();
  const { version } = toJson(files.get('package.json'), 'package.json');
  return { about: { version, commit, date }, files };
}

function named(app, commit) {
  const id = treeId(app, `${commit}^{commit}`);
  if (!id) throw new Error(`--base ${commit} is not a commit of this repository.`);
  return fromTree(app, treeId(app, `${id}:./`) || id);
}

/** A clone shares commits with the template. */
function cloned(app, history) {
  const ours = new Set(commitsOf(app, 'HEAD'));
  const known = [...history, FIRST_RELEASE].find(({ commit }) => ours.has(commit));
  if (!known) return undefined;
  // Users add nothing to that folder, so such commits are the template's.
  const since = [`${known.commit}..HEAD`, '--', UPKEEP];
  const hasLaterOnes =
    treeId(app, `${known.commit}:./${UPKEEP}`) &&
    git(app, ['log', '--diff-filter=A', '--format=%h', '--no-patch', ...since]);
  if (hasLaterOnes) {
    throw noBase(
      `it was cloned after ${known.commit.slice(0, 7)}, the last commit that this package knows`,
    );
  }
  return fromTree(app, known.commit, known);
}

/** A copy starts with the template's files, in a commit of the user's. */
function copied(app, history) {
  const first = commitsOf(app, 'HEAD', '--', KIT).at(-1);
  const tree = first && treeId(app, `${first}:./`);
  if (!tree) return undefined;
  const known = history.find((commit) => commit.tree === tree);
  if (known) return fromTree(app, tree, known);
  return isFirstRelease(readTree(app, tree)) ? firstRelease() : undefined;
}

/**
 * `history` is the template's commits, and `commit` is the user's word for it, if they gave one.
 * @returns {{ about: object, files: Map<string, string>, withoutDemo?: Function }}
 */
export function findBase(app, history, commit) {
  const recorded = commit ? named(app, commit) : readOrigin(app);
  if (recorded) return recorded;
  const [deletion] = commitsOf(app, '-1', '--abbrev-commit', 'HEAD', '--', RECORD);
  if (deletion) {
    throw new Error(
      `${RECORD} says which template this app came from, and it was deleted. To get it back, ` +
        `commit the result of: git restore --source ${deletion}~ ${RECORD}`,
    );
  }
  const found = cloned(app, history) ?? copied(app, history);
  if (found) return found;
  throw noBase(`it has no ${RECORD} folder, and its history does not start from a known one`);
}
