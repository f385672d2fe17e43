import {
  apply,
  applyTemplates,
  chain,
  mergeWith,
  move,
  url,
  type Rule,
  type Tree,
} from '@angular-devkit/schematics';
import { refuseDemoFolder } from '../../template/demo.ts'; // demo
import { parseName, refuseReserved, type Name } from '../name.ts';
import { collectionFor, type CollectionFlags } from '../store/collection.ts';
import { parseFields } from './fields.ts';
import { addRoute, pageOwner } from './routes.ts';

interface Options extends CollectionFlags {
  readonly name: string;
}

export function feature(options: Options): Rule {
  return async (tree, context) => {
    const name = parseName(options.name);
    const folder = `src/app/features/${name.kebab}`;
    refuseReserved(name);
    refuseDemoFolder(folder); // demo
    refuseTaken(tree, name, folder);
    const { resource, files } = await collectionFor(name, options, tree, context);
    const fields = parseFields(options.fields ?? 'name:string');
    const heading = fields.find(({ type }) => type === 'string') ?? fields[0];
    const values = {
      ...resource,
      file: name.kebab,
      model: resource.one.kebab,
      url: resource.server.urls.list,
      fields,
      heading,
      controls: [...new Set(fields.map(({ control }) => control))].filter(Boolean).sort(),
      needed: fields.filter((f) => f.type === 'number' || (f === heading && f.type !== 'boolean')),
      sample: (index: number): string =>
        fields.map(({ key, samples }) => `${key}: ${JSON.stringify(samples[index])}`).join(', '),
    };
    addRoute(tree, name);
    // The CLI runs Prettier over what is written.
    return chain([files, mergeWith(apply(url('./files'), [applyTemplates(values), move(folder)]))]);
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
