// An app's record of the template that it last took. It holds the files themselves, because a
// package has no history, and the app's own may be shallow, squashed or begun again.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromJson, readFolder, toJson, where, writeFiles } from './files.mjs';
import { fromSnapshot, toSnapshot } from './snapshot.mjs';

export const RECORD = '.template';
const ABOUT = `${RECORD}/origin.json`;
const SNAPSHOT = `${RECORD}/base.snapshot`;

export const withoutRecord = (files) => where(files, (path) => !path.startsWith(`${RECORD}/`));

/** `about` is the template's name and version and, where known, its commit and date. */
export function recordOf(about, files) {
  return new Map([
    [`${RECORD}/.gitattributes`, 'base.snapshot binary\n'],
    [ABOUT, fromJson(about)],
    [SNAPSHOT, toSnapshot({ files })],
  ]);
}

/** For a folder that has just been made from the template. */
export function recordOrigin(folder, about) {
  writeFiles(folder, recordOf(about, withoutRecord(readFolder(folder))));
}

export function readOrigin(app) {
  if (![ABOUT, SNAPSHOT].some((path) => existsSync(join(app, path)))) return undefined;
  const read = (path) => readFileSync(join(app, path), 'latin1');
  try {
    return { about: toJson(read(ABOUT), ABOUT), files: fromSnapshot(read(SNAPSHOT)).files };
  } catch (cause) {
    throw new Error(
      `The record in ${RECORD} cannot be read: ${cause.message}.\n` +
        `Restore it from an earlier commit: "git log -- ${RECORD}" lists them.`,
      { cause },
    );
  }
}
