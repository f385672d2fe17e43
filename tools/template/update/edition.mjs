// Which edition of the template this is. A package has no repository, so pack.mjs notes it down.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { git, lines } from './git.mjs';

export const EDITION_FILE = 'tools/template/edition.json';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Newest first. */
function historyOf(checkout) {
  try {
    return lines(git(checkout, ['log', '--no-show-signature', '--format=%H %T %cI']))
      .map((line) => line.split(' '))
      .map(([commit, tree, date]) => ({ commit, tree, date }));
  } catch {
    // Without git, or without a commit, the version is all that is known.
    return [];
  }
}

/** `about` goes into an app's record. `history` tells the template's commits from a user's. */
export function editionOf(template) {
  const isCheckout = existsSync(join(template, '.git'));
  const noted = join(template, EDITION_FILE);
  if (!isCheckout && existsSync(noted)) return readJson(noted);
  const { name, version } = readJson(join(template, 'package.json'));
  const history = isCheckout ? historyOf(template) : [];
  const { commit, date } = history[0] ?? {};
  return { about: { name, version, commit, date }, history };
}

export const describe = ({ version, commit }) =>
  commit ? `${version} (${commit.slice(0, 7)})` : version;

export function isOlder(edition, other) {
  const byVersion = edition.version?.localeCompare(other.version, 'en', { numeric: true });
  return byVersion ? byVersion < 0 : Date.parse(edition.date) < Date.parse(other.date);
}
