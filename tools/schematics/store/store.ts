import { apply, applyTemplates, mergeWith, move, url, type Rule } from '@angular-devkit/schematics';
import { featureFolder, parseName } from '../name.ts';
import { listResources } from '../openapi/openapi.ts';
import { addressOf } from './address.ts';
import { collectionFor, type CollectionFlags } from './collection.ts';
import { flagName } from './flags.ts';
import schema from './schema.json' with { type: 'json' };

interface Options extends CollectionFlags {
  readonly name: string;
  readonly plain?: boolean;
}

export function store(options: Options): Rule {
  return async (tree, context) => {
    const flags = Object.keys(schema.properties).filter(
      (flag) =>
        !['name', 'plain'].includes(flag) &&
        ![undefined, false].includes(options[flag as keyof Options] as undefined),
    );
    const stray = options.plain && flags.find((flag) => flag !== 'url');
    if (stray) throw new Error(`--plain takes only --url. Leave it out to use ${flagName(stray)}.`);
    if (options.openapi !== undefined && !options.path)
      return listResources(options.openapi, context);
    // CartStore and cart mean the same.
    const name = parseName(parseName(options.name).text.replace(/ store$/, ''));
    const folder = featureFolder(name);
    const taken = ['ts', 'spec.ts']
      .map((ending) => `${folder}/${name.kebab}-store.${ending}`)
      .find((path) => tree.exists(path));
    if (taken) throw new Error(`${taken} already exists. Choose another name.`);

    if (flags.length && !options.plain)
      return (await collectionFor(name, options, tree, context)).files;

    const address = options.plain ? addressOf(name, options.url, tree, context) : undefined;
    const templates = url(options.plain ? './plain-files' : './files');
    const values = { name, file: name.kebab, url: address };
    return mergeWith(apply(templates, [applyTemplates(values), move(folder)]));
  };
}
