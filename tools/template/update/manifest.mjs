// Merges package.json by key. By line, any two neighbouring dependencies would conflict.
import { isDeepStrictEqual as same } from 'node:util';
import { fromText, toJson, toText } from './files.mjs';
import { mergeText } from './merge-text.mjs';

const THE_APPS_OWN = ['name', 'version', 'license', 'private'];
const DEPENDENCY_LISTS = ['dependencies', 'devDependencies'];

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

const sortedByKey = (object) =>
  Object.fromEntries(Object.entries(object).sort(([a], [b]) => a.localeCompare(b, 'en')));

/** The higher of two plain ranges, such as `^22.3.0`, unless ours is there to rule theirs out. */
function higherRange(ours, theirs) {
  const [a, b] = [ours, theirs].map((range) => /^[~^]?(\d+\.\d+\.\d+)$/.exec(range)?.[1]);
  if (!a || !b) return undefined;
  if (a.localeCompare(b, 'en', { numeric: true }) >= 0) return ours;
  const [, fixedPart] = /^\^([1-9]\d*\.)/.exec(ours) ?? /^[~^](\d+\.\d+\.)/.exec(ours) ?? [];
  return fixedPart && b.startsWith(fixedPart) ? theirs : undefined;
}

/** Our order, with each of their new keys after the one that it follows there. */
function mergedKeys(ours, theirs) {
  const keys = Object.keys(ours);
  let previous = -1;
  for (const key of Object.keys(theirs)) {
    if (!keys.includes(key)) keys.splice(previous + 1, 0, key);
    previous = keys.indexOf(key);
  }
  return keys;
}

/** `settle` gives the value where both sides differ from the base and from each other. */
function mergeValue(sides, path, settle) {
  const { base, ours, theirs } = sides;
  if (same(base, theirs) || same(ours, theirs)) return ours;
  if (same(base, ours)) return theirs;
  if (ours === undefined) return undefined;
  if (isObject(ours) && isObject(theirs ?? {})) {
    const entries = mergedKeys(ours, theirs ?? {}).map((key) => {
      const inner = { base: base?.[key], ours: ours[key], theirs: theirs?.[key] };
      return [key, mergeValue(inner, [...path, key], settle)];
    });
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  if (!DEPENDENCY_LISTS.includes(path[0])) return settle(sides);
  return theirs === undefined ? ours : (higherRange(ours, theirs) ?? settle(sides));
}

/** Makes the template's side agree with the app in what is not the template's to decide. */
function deferToApp({ base, ours, theirs }, isUsedByApp) {
  for (const key of THE_APPS_OWN) theirs[key] = base[key];
  if (ours.description !== base.description) theirs.description = base.description;
  for (const list of DEPENDENCY_LISTS) {
    const otherList = DEPENDENCY_LISTS.find((name) => name !== list);
    for (const [name, range] of Object.entries(base[list] ?? {})) {
      const dropped = !theirs[list]?.[name] && !theirs[otherList]?.[name];
      if (dropped && isUsedByApp(name)) theirs[list] = { ...theirs[list], [name]: range };
    }
    for (const name of Object.keys(theirs[list] ?? {})) {
      const isNew = !base[list]?.[name] && !base[otherList]?.[name];
      if (isNew && ours[otherList]?.[name]) delete theirs[list][name];
    }
  }
}

/** `isUsedByApp(name)` keeps a package that the template no longer needs. */
export function mergeManifest(contents, isUsedByApp) {
  const [base, ours, theirs] = ['base', 'ours', 'theirs'].map((side) =>
    toJson(contents[side], 'package.json'),
  );
  deferToApp({ base, ours, theirs }, isUsedByApp);
  const indent = /^[ \t]+/m.exec(toText(contents.ours))?.[0] ?? 2;
  const settledFor = (side) => {
    const merged = mergeValue({ base, ours, theirs }, [], (sides) => sides[side]);
    for (const list of DEPENDENCY_LISTS) merged[list] &&= sortedByKey(merged[list]);
    return fromText(`${JSON.stringify(merged, null, indent)}\n`);
  };
  // The three differ only in the keys that conflict, so only those get markers.
  return mergeText({
    base: settledFor('base'),
    ours: settledFor('ours'),
    theirs: settledFor('theirs'),
  });
}
