// npm leaves some files out of every package, the lockfile among them. This puts them in one that
// it keeps, for create.mjs. It is the `prepare` script, the only one that npm runs for a git URL too.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { EDITION_FILE, editionOf } from './update/edition.mjs';

const LEFT_OUT = ['.gitignore', '.npmignore', '.npmrc', 'package-lock.json'];
const FOLDERS = ['', 'bench/', 'tools/template/'];

// An .npmrc is left out because it may hold a registry's credentials, and those stay out.
const withoutCredentials = (text) => text.replace(/^[ \t]*(\/\/|_|key\b).*\n?/gm, '');

const files = FOLDERS.flatMap((folder) => LEFT_OUT.map((name) => folder + name))
  .filter(existsSync)
  .map((path) => [path, readFileSync(path, 'utf8')])
  .map(([path, text]) => [path, path.endsWith('.npmrc') ? withoutCredentials(text) : text]);
writeFileSync(
  'tools/template/left-out.json',
  `${JSON.stringify(Object.fromEntries(files), null, 2)}\n`,
);

// Nor does a package have the repository, by which an update knows the template's commits.
writeFileSync(EDITION_FILE, `${JSON.stringify(editionOf('.'), null, 2)}\n`);
