// Decides what becomes of each file. As in git, `base` is the template that the app came from,
// `ours` is the app, and `theirs` is the new template. Nothing here touches the app's folder.
import { posix } from 'node:path';
import { allFolders, foldersOf, isBinary, where } from './files.mjs';
import { mergeManifest } from './manifest.mjs';
import { mergeText } from './merge-text.mjs';
import { movesByContent, movesByContentOrName, relocation } from './moves.mjs';

/**
 * @typedef {object} Change
 * @property {'added'|'updated'|'merged'|'deleted'|'skipped'|'kept'|'conflict'} kind
 * @property {string} path
 * @property {string} [content] What to write there. Without it, only `deleted` touches the file.
 * @property {string} [from] The file that this one replaces, if it moves.
 * @property {string} [why] For a conflict: what happened, and what to do.
 * @property {boolean} [inOwnFeature] The path is the user's, so it must not enter the next base.
 */

const FEATURES = 'src/app/features/';

const conflict = (path, why, rest) => ({ kind: 'conflict', path, why, ...rest });

/** What a user moves into a feature is theirs from then on. */
function usersMoves(base, ours) {
  return movesByContent(
    base,
    where(ours, (path) => base.has(path) || !path.startsWith(FEATURES)),
  );
}

class Merge {
  constructor({ base, ours, theirs }, isFree) {
    Object.assign(this, { base, ours, theirs, isFree });
    this.baseFolders = allFolders(base);
    this.ourFolders = allFolders(ours);
    this.theirMoves = movesByContentOrName(base, theirs);
    this.ourMoves = usersMoves(base, ours);
    // Two files cannot become one: the user's stays where it is, and meets the newcomer there.
    this.followed = new Map(
      [...this.theirMoves].filter(([from, to]) => !ours.has(to) || this.ourMoves.get(from) === to),
    );
  }

  /** @returns {Change[]} */
  changes() {
    const arrivals = new Set(this.followed.values());
    const fresh = [...this.theirs.keys()].filter((p) => !this.base.has(p) && !arrivals.has(p));
    const changes = [
      ...[...this.base.keys()].map((path) => this.#oldFile(path)),
      ...fresh.map((path) => this.#newFile(path)),
    ];
    return changes.filter(Boolean).sort((a, b) => a.path.localeCompare(b.path, 'en'));
  }

  #oldFile(basePath) {
    const ourPath = this.ourMoves.get(basePath) ?? basePath;
    const theirPath = this.followed.get(basePath) ?? basePath;
    const base = this.base.get(basePath);
    const ours = this.ours.get(ourPath);
    const theirs = this.theirs.get(theirPath);

    if (ours === undefined) {
      const isNews = theirs !== undefined && theirs !== base;
      return isNews ? { kind: 'skipped', path: theirPath } : undefined;
    }
    if (theirs === undefined) {
      if (ourPath !== basePath) return undefined;
      if (ours === base) return { kind: 'deleted', path: ourPath };
      const movedTo = this.theirMoves.get(basePath);
      const fate = movedTo ? `moved it to ${movedTo}, where you have a file` : 'no longer has it';
      return conflict(ourPath, `You changed it, and the template ${fate}. It is as you left it.`);
    }

    const path = ourPath === basePath ? theirPath : ourPath;
    if (path === ourPath) {
      const isSettled = theirs === base || theirs === ours;
      return isSettled ? undefined : this.#merged(path, { base, ours, theirs });
    }
    if (this.#isInDeletedFolder(path)) {
      if (ours === base) return { kind: 'deleted', path: ourPath };
      return conflict(
        ourPath,
        `You changed it, and the template moved it to a folder that you deleted.`,
      );
    }
    if (!this.isFree(path)) {
      return conflict(ourPath, `The template moved it to ${path}, but something is in the way.`);
    }
    return { content: ours, ...this.#merged(path, { base, ours, theirs }), from: ourPath };
  }

  #newFile(path) {
    const ours = this.ours.get(path);
    const theirs = this.theirs.get(path);
    if (ours === theirs) return undefined;

    const isOwnFeature = (folder) =>
      `${posix.dirname(folder)}/` === FEATURES &&
      this.ourFolders.has(folder) &&
      !this.baseFolders.has(folder);
    if (foldersOf(path).some(isOwnFeature)) {
      const why = 'The template adds this where you have a feature. It was left out.';
      return conflict(path, why, { inOwnFeature: true });
    }
    if (ours === undefined) {
      if (this.#isInDeletedFolder(path)) return { kind: 'skipped', path };
      if (this.isFree(path)) return { kind: 'added', path, content: theirs };
      return conflict(
        path,
        'The template adds this, but something is in the way. It was left out.',
      );
    }
    const why = 'The template adds a file with the name of one of yours.';
    if (isBinary(ours) || isBinary(theirs)) return conflict(path, `${why} Yours was kept.`);
    const { content } = mergeText({ base: '', ours, theirs }, { showBase: false });
    return conflict(path, `${why} Both are in it, between markers.`, { content });
  }

  #merged(path, sides) {
    const { base, ours, theirs } = sides;
    const isManifest = path === 'package.json';
    if (ours === base && !isManifest) return { kind: 'updated', path, content: theirs };
    if (theirs === base || theirs === ours) return { kind: 'merged', path, content: ours };
    if ([base, ours, theirs].some(isBinary)) {
      return conflict(path, 'You both changed it, and it cannot be merged. Yours was kept.');
    }

    const { content, conflicted } = isManifest
      ? mergeManifest(sides, (name) => this.#isUsedByApp(name))
      : mergeText(sides);
    if (content === ours) return undefined;
    if (!conflicted) return { kind: ours === base ? 'updated' : 'merged', path, content };
    // It describes the app, so the template's words are only a start.
    if (path === 'README.md') return { kind: 'kept', path };
    return conflict(path, 'You both changed the same lines. See the markers.', { content });
  }

  #isInDeletedFolder(path) {
    return foldersOf(path).some((name) => this.baseFolders.has(name) && !this.ourFolders.has(name));
  }

  /** Whether a line that the user wrote names this package. */
  #isUsedByApp(name) {
    const escaped = name.replaceAll('.', '\\.');
    const mention = new RegExp(`['"\`/ ]${escaped}['"\`/ ]`);
    return [...this.ours].some(([path, content]) => {
      if (/\.md$|lock\.\w+$/.test(path) || content === this.base.get(path)) return false;
      const given = new Set(this.base.get(path)?.split('\n'));
      const isListing = (line) => path === 'package.json' && line.includes(`"${name}":`);
      return content
        .split('\n')
        .some((line) => !given.has(line) && mention.test(line) && !isListing(line));
    });
  }
}

/**
 * `isFree(path)` says whether a file can be made there without harm to what git does not track.
 * @returns {{ changes: Change[], moves: Map<string, string> }} and where the template moved files
 */
export function merge({ base, ours, theirs }, isFree) {
  const relocate = relocation(base, ours, usersMoves(base, ours));
  const inOurLayout = (files) => new Map([...files].map(([path, text]) => [relocate(path), text]));
  const merging = new Merge({ base: inOurLayout(base), ours, theirs: inOurLayout(theirs) }, isFree);
  return { changes: merging.changes(), moves: merging.theirMoves };
}

/** The files, once the changes are made. */
export function withChanges(files, changes) {
  const result = new Map(files);
  for (const { kind, path, from, content } of changes) {
    if (from) result.delete(from);
    if (kind === 'deleted') result.delete(path);
    if (content !== undefined) result.set(path, content);
  }
  return result;
}
