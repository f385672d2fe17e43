import { chain, type Rule, type Tree } from '@angular-devkit/schematics';
import { featureFolder, parseName, type Name } from '../name.ts';
import { listResources } from '../openapi/openapi.ts';
import { collectionFor, type CollectionFlags } from '../store/collection.ts';
import { pageFor } from './page.ts';
import { addRoute, pageOwner } from './routes.ts';

interface Options extends CollectionFlags {
  readonly name: string;
}

export function feature(options: Options): Rule {
  return async (tree, context) => {
    if (options.openapi !== undefined && !options.path)
      return listResources(options.openapi, context);
    const name = parseName(options.name);
    const folder = featureFolder(name);
    refuseTaken(tree, name, folder);
    const { resource, files } = await collectionFor(name, options, tree, context);
    const page = pageFor(resource, tree);
    addRoute(tree, name);
    // The CLI runs Prettier over what is written.
    return chain([files, page]);
  };
}

function refuseTaken(tree: Tree, name: Name, folder: string): void {
  const { subfiles, subdirs } = tree.getDir(folder);
  if (subfiles.length || subdirs.length) {
    throw new Error(`${folder} already exists. Choose another name.`);
  }
  const owner = name.kebab === 'api' ? 'proxy.conf.mjs' : pageOwner(tree, name);
  if (owner) throw new Error(`${owner} already routes /${name.kebab}. Choose another name.`);
}
