import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { entryAt, styledLike } from './files.mjs';

/** Whether a new file there would replace nothing, and pass through no link or other file. */
export function isFree(app, path) {
  if (entryAt(join(app, path))) return false;
  for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) {
    if (entryAt(join(app, folder))?.isDirectory() === false) return false;
  }
  return true;
}

function read(file) {
  const entry = entryAt(file);
  return entry?.isFile() ? { content: readFileSync(file, 'latin1'), mode: entry.mode } : undefined;
}

/** Makes a path hold this file, or nothing. */
function put(app, path, file) {
  const target = join(app, path);
  if (file) {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, file.content, 'latin1');
    if (file.mode) chmodSync(target, file.mode);
    return;
  }
  if (entryAt(target)?.isFile()) rmSync(target);
  for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) {
    if (!entryAt(join(app, folder))?.isDirectory() || readdirSync(join(app, folder)).length) break;
    rmdirSync(join(app, folder));
  }
}

/** What each path is to hold. A file keeps its mode and line ends, and a new one gets the app's. */
function writesFor(app, changes) {
  const lineEnds = read(join(app, '.gitignore'))?.content.replace(/[^\r\n]/g, '') ?? '';
  const writes = new Map();
  for (const { kind, path, from, content, verbatim } of changes) {
    if (from) writes.set(from, undefined);
    if (kind === 'deleted') writes.set(path, undefined);
    if (content === undefined) continue;
    const old = read(join(app, from ?? path));
    const isScript = content.startsWith('#!');
    writes.set(path, {
      content: verbatim ? content : styledLike(old?.content ?? (isScript ? '' : lineEnds), content),
      mode: old?.mode ?? (isScript ? 0o755 : undefined),
    });
  }
  return writes;
}

/** Makes all of the changes or, if one fails, none. */
export function apply(app, changes) {
  const writes = writesFor(app, changes);
  const undo = [];
  // A listener runs only after this synchronous work, so Ctrl+C cannot stop it halfway.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
  try {
    for (const [path, file] of writes) {
      undo.unshift([path, read(join(app, path))]);
      put(app, path, file);
    }
  } catch (cause) {
    for (const [path, file] of undo) {
      if (read(join(app, path))?.content !== file?.content || !file) put(app, path, file);
    }
    throw new Error(`A file could not be written: ${cause.message}\nNothing was changed.`, {
      cause,
    });
  }
}
