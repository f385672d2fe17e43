// Finds the imports that an update leaves pointing at nothing. It only reports them, since most
// are in the user's own files.
import { posix } from 'node:path';
import { toText } from './files.mjs';
import { withChanges } from './merge.mjs';

const SCRIPT = /\.[cm]?[jt]sx?$/;
const IMPORT = /\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g;

/** The file that a specifier means. One such as `@state/core/equal` is an alias for a folder. */
function resolve(files, importer, specifier) {
  const starts = specifier.startsWith('.')
    ? [posix.join(posix.dirname(importer), specifier)]
    : ['', 'src/', 'src/app/'].map((root) => root + specifier.replace(/^[@~#]\/?/, ''));
  return starts
    .flatMap((start) => [start, `${start.replace(/\.js$/, '')}.ts`, `${start}/index.ts`])
    .find((path) => files.has(path));
}

function specifierFor(importer, target, old) {
  const path = posix.relative(posix.dirname(importer), target);
  const spelled = old.endsWith('.ts') ? path : path.replace(/\.ts$/, '');
  return spelled.startsWith('.') ? spelled : `./${spelled}`;
}

/** @returns {{ path: string, why: string }[]} */
export function brokenImports({ ours, theirs }, { changes, moves }) {
  const after = withChanges(ours, changes);
  const formerPaths = new Map(changes.map(({ path, from }) => [path, from]));

  function fault(path, specifier) {
    if (resolve(after, path, specifier)) return undefined;
    const old = resolve(ours, formerPaths.get(path) ?? path, specifier);
    // The template's own text may only look like an import, as in a generator or its spec.
    if (old && !theirs.get(path)?.includes(`'${specifier}'`)) {
      const target = after.has(old) ? old : moves.get(old);
      if (!after.has(target)) return 'which the template no longer has';
      return `which is now '${specifierFor(path, target, specifier)}'`;
    }
    const isNewImport = after.get(path) !== ours.get(path) && theirs.has(path);
    const wanted = isNewImport && resolve(theirs, path, specifier);
    return wanted ? `but you deleted or moved ${wanted}, or its folder` : undefined;
  }

  return [...after]
    .filter(([path]) => SCRIPT.test(path))
    .flatMap(([path, content]) =>
      [...new Set([...toText(content).matchAll(IMPORT)].map(([, specifier]) => specifier))]
        .map((specifier) => [specifier, fault(path, specifier)])
        .filter(([, found]) => found)
        .map(([specifier, found]) => ({ path, why: `It imports '${specifier}', ${found}.` })),
    );
}
