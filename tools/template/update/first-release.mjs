// The first release kept no record in its apps, and its `remove-demo` needs Prettier. So its files
// come with this tool, with and without the demo. `check.mjs` holds them against the real thing.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { where } from './files.mjs';
import { fromSnapshot } from './snapshot.mjs';

export const FIRST_RELEASE = {
  version: '0.1.0',
  commit: '15fbad22a0f9f752dcdeb8027de0fa041b369933',
  date: '2026-12-23T12:35:52+00:00',
};
export const SNAPSHOT = new URL('first-release.snapshot', import.meta.url);

const TITLED_FILES = ['src/index.html', 'src/app/app.ts'];
const TITLE = 'Angular state starter';

function retitled(files, packageName) {
  const words = posix.basename(packageName).replace(/[\W_]+/g, ' ');
  const title = words[0].toUpperCase() + words.slice(1);
  const edits = TITLED_FILES.map((path) => [path, files.get(path).replace(TITLE, title)]);
  return new Map([...files, ...edits]);
}

export function firstRelease() {
  const { whole, lean } = fromSnapshot(readFileSync(SNAPSHOT, 'latin1'));
  return { about: FIRST_RELEASE, files: whole, withoutDemo: (name) => retitled(lean, name) };
}

/** The kit was rewritten straight after that release, so most of it being equal is proof enough. */
export function isFirstRelease(files) {
  const kit = [...where(firstRelease().files, (path) => path.startsWith('src/state/'))];
  return kit.filter(([path, content]) => files.get(path) === content).length > kit.length * 0.6;
}
