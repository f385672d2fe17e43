// A set of files is a Map from path to content. Content is a string of one character per byte, so
// that any encoding survives and `===` compares it. Text is held with LF and no byte order mark.
import { Buffer } from 'node:buffer';
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix, relative, sep } from 'node:path';
import { git, items } from './git.mjs';

const BOM = '\xEF\xBB\xBF';

export const isBinary = (content) => content.includes('\0');
export const toText = (content) => Buffer.from(content, 'latin1').toString('utf8');
export const fromText = (text) => Buffer.from(text, 'utf8').toString('latin1');
export const fromJson = (value) => fromText(`${JSON.stringify(value, null, 2)}\n`);

export function toJson(content, path) {
  try {
    return JSON.parse(toText(content));
  } catch (cause) {
    throw new Error(`${path} is not valid JSON: ${cause.message}`, { cause });
  }
}

function normalised(content) {
  if (isBinary(content)) return content;
  return content.slice(content.startsWith(BOM) ? BOM.length : 0).replaceAll('\r\n', '\n');
}

/** The content with the line ends and the byte order mark of `model`, a file as it is on disk. */
export function styledLike(model, content) {
  if (isBinary(content)) return content;
  const usesCrlf = model.split('\r\n').length > model.split('\n').length / 2 + 0.5;
  return (
    (model.startsWith(BOM) ? BOM : '') + (usesCrlf ? content.replaceAll('\n', '\r\n') : content)
  );
}

/** What is at a path, if anything, without following a link. */
export function entryAt(path) {
  try {
    return lstatSync(path);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(error.code)) return undefined;
    throw error;
  }
}

/** Those of the paths that are plain files. */
export function readFiles(folder, paths) {
  const plain = paths.filter((path) => entryAt(join(folder, path))?.isFile()).sort();
  return new Map(
    plain.map((path) => [path, normalised(readFileSync(join(folder, path), 'latin1'))]),
  );
}

export function readFolder(folder) {
  const below = (parent) =>
    readdirSync(parent, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? below(join(parent, entry.name)) : [join(parent, entry.name)],
    );
  const paths = below(folder).map((path) => relative(folder, path).replaceAll(sep, '/'));
  return readFiles(folder, paths);
}

/** The plain files of a commit, or of a folder in one: `HEAD:./` is the one that git runs in. */
export function readTree(cwd, tree) {
  const blobs = items(git(cwd, ['ls-tree', '-r', '-z', '--full-tree', tree]))
    .map((entry) => /^100\d+ blob (?<id>\w+)\t(?<path>.*)/s.exec(entry)?.groups)
    .filter(Boolean);
  const input = blobs.map(({ id }) => `${id}\n`).join('');
  const batch = git(cwd, ['cat-file', '--batch=%(objectsize)'], { input, encoding: 'latin1' });

  const files = new Map();
  let header = 0;
  for (const { path } of blobs) {
    const start = batch.indexOf('\n', header) + 1;
    const end = start + Number(batch.slice(header, start));
    files.set(path, normalised(batch.slice(start, end)));
    header = end + 1;
  }
  return files;
}

export function writeFiles(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, 'latin1');
  }
}

export const where = (files, test) => new Map([...files].filter(([path]) => test(path)));

/** `a/b/c.ts` is in `a` and `a/b`. */
export function foldersOf(path) {
  const parent = posix.dirname(path);
  return parent === '.' ? [] : [...foldersOf(parent), parent];
}

export const allFolders = (files) => new Set([...files.keys()].flatMap(foldersOf));

let scratch;

/** A new folder, which lasts as long as the process. */
export function scratchFolder() {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), 'template-update-'));
    process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratch, 'step-'));
}
