// Turns the template into an app: without the demo and the upkeep, and perhaps without the dev API.
// The result depends on the folder's files alone. It runs through npx too, so it may use nothing
// beyond Node 20.
import { lstatSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { leanManifest } from './manifest.mjs';
import { withoutMarked } from './markers.mjs';
import { makeOwn } from './own-app.mjs';
import { useOwnBackend } from './own-backend.mjs';
import { DEMO, DEV_API, holds } from './parts.mjs';
import { tidy } from './tidy.mjs';

const NOT_THE_APPS = /^(\.git|\.template|node_modules)(\/|$)/;

function filesIn(folder, below = '') {
  return readdirSync(join(folder, below), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(below, entry.name);
    if (NOT_THE_APPS.test(path)) return [];
    return entry.isDirectory() ? filesIn(folder, path) : [path];
  });
}

function readTexts(folder, paths) {
  const texts = paths
    .filter((path) => !NOT_THE_APPS.test(path) && lstatSync(join(folder, path)).isFile())
    .map((path) => [path, readFileSync(join(folder, path), 'utf8').replaceAll('\r\n', '\n')]);
  return new Map(texts.filter(([, text]) => !text.includes('\0')));
}

function unusedPackages(parts, texts) {
  const { dependencies, devDependencies } = JSON.parse(texts.get('package.json'));
  const code = [...texts].filter(([path]) => !/\.md$|^package(-lock)?\.json$|^pnpm-/.test(path));
  const isUsed = (name) => code.some(([, text]) => text.match(`['"/]${name}['"/]`));
  return parts
    .flatMap(({ packages }) => packages)
    .filter((name) => name in { ...dependencies, ...devDependencies } && !isUsed(name));
}

/**
 * Works out the change, or throws. It writes nothing.
 * @param {string} folder
 * @param {{ api?: boolean, paths?: string[] }} [options] `api: false` takes out the dev API too.
 *   `paths` are the files to look at, if not all.
 * @returns {{ deletions: string[], edits: Map<string, string>, packages: string[],
 *   texts: Map<string, string>, isGone: (path: string) => boolean }} `texts` is all that stays.
 */
export function planLean(folder, { api = true, paths = filesIn(folder) } = {}) {
  const parts = api ? [DEMO] : [DEMO, DEV_API];
  const isGone = (path) => parts.some((part) => holds(part, path));
  const staying = paths.filter((path) => !isGone(path));
  const before = readTexts(folder, staying);

  const texts = new Map(before);
  makeOwn(texts, JSON.parse(texts.get('package.json')).name);
  for (const { mark } of parts) {
    for (const [path, text] of texts) texts.set(path, withoutMarked(text, path, mark));
  }
  if (!api) useOwnBackend(texts);
  const packages = unusedPackages(parts, texts);
  texts.set('package.json', leanManifest(JSON.parse(texts.get('package.json')), isGone, packages));

  const changed = [...texts].filter(([path, text]) => text !== before.get(path));
  const isThere = (own) => paths.some((path) => holds({ paths: [own] }, path));
  return {
    deletions: parts.flatMap((part) => part.paths).filter(isThere),
    edits: new Map(changed.map(([path, text]) => [path, tidy(path, text)])),
    packages,
    texts,
    isGone,
  };
}

export function carryOut(folder, { deletions, edits }) {
  for (const [path, text] of edits) writeFileSync(join(folder, path), text);
  for (const path of deletions) rmSync(join(folder, path), { recursive: true, force: true });
}

/**
 * For a fresh copy of the template. The lockfile is left to `settleLockfile`. Later editions call
 * this one when they update an app, so keep its path and its arguments.
 */
export function makeLean(folder, options) {
  carryOut(folder, planLean(folder, options));
}
