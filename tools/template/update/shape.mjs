// Makes the old and the new template look as they would in this app: under its name, and without
// the demo or the dev API if those have gone. What has gone is then no part of the merge.
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readFolder, scratchFolder, toJson, where, writeFiles } from './files.mjs';
import { movesByContent } from './moves.mjs';
import { withoutRecord } from './origin.mjs';

export const UPKEEP = 'tools/template';
const REMOVAL = `${UPKEEP}/lean/lean.mjs`;

const pathsIn = (files, folder) =>
  [...files.keys()].filter((path) => path.startsWith(`${folder}/`));

/** By share, since a user may delete some of a part's files, or give their own the same names. */
function stillHas(ours, paths, share) {
  return paths.filter((path) => ours.has(path)).length > paths.length * share;
}

function partsOf(ours, base) {
  const isWhole = pathsIn(base, UPKEEP).length > 0;
  const server = pathsIn(base, 'server').filter((path) => !path.startsWith('server/demo/'));
  const keptDemo =
    pathsIn(ours, UPKEEP).length > 0 || stillHas(ours, pathsIn(base, 'src/app/features'), 0.5);
  const moved = () =>
    movesByContent(
      where(base, (path) => server.includes(path)),
      ours,
    );
  const api = stillHas(ours, server, 0.25) || stillHas(moved(), server, 0.5);
  return { isWhole, demo: isWhole && keptDemo, api };
}

const nameIn = (files) => toJson(files.get('package.json'), 'package.json').name;

/** `template.copyTo(folder)` copies the new template, and `template.rename` names a copy. */
export async function shapedLikeApp(app, ours, origin, template) {
  const { isWhole, demo, api } = partsOf(ours, origin.files);
  // The title comes from the name that the app had when the demo went.
  const [ourName, baseName] = [ours, origin.files].map(nameIn);
  const name = (isWhole && !demo ? ourName : baseName) || basename(app);

  async function shaped(fill, { slim }) {
    const folder = scratchFolder();
    fill(folder);
    template.rename(folder, name);
    // Each edition has its own idea of what the demo is, so each removes its own.
    if (slim) (await import(pathToFileURL(join(folder, REMOVAL)))).makeLean(folder, { api });
    return withoutRecord(readFolder(folder));
  }

  const base = (!demo && origin.withoutDemo?.(name)) || origin.files;
  const isBaseSlim = demo || !pathsIn(base, UPKEEP).length;
  if (!isBaseSlim && !base.has(REMOVAL)) {
    throw new Error(
      'This app came from an unreleased commit, whose removal of the demo cannot be repeated. ' +
        'If you committed that removal with no change of yours, name that commit: --base COMMIT',
    );
  }
  const given = await shaped((folder) => writeFiles(folder, base), { slim: !isBaseSlim });
  return {
    // What is left of a dev API that was removed by hand is the user's.
    base: demo || api ? given : where(given, (path) => !path.startsWith('server/')),
    theirs: await shaped(template.copyTo, { slim: !demo }),
  };
}
