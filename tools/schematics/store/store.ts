import { apply, applyTemplates, mergeWith, move, url, type Rule } from '@angular-devkit/schematics';
import { refuseDemoFolder } from '../../template/demo.ts'; // demo
import { parseName, refuseReserved } from '../name.ts';
import { addressOf } from './address.ts';

interface Options {
  readonly name: string;
  readonly plain?: boolean;
  readonly url?: string;
}

export function store(options: Options): Rule {
  return (tree, context) => {
    if (options.url !== undefined && !options.plain) {
      throw new Error(
        '--url needs --plain: without it, the store makes no requests. Add --plain for a service ' +
          'in RxJS alone, or run "ng generate feature" with --url for one on the kit.',
      );
    }
    // CartStore and cart mean the same.
    const name = parseName(parseName(options.name).text.replace(/ store$/, ''));
    refuseReserved(name);
    const folder = `src/app/features/${name.kebab}`;
    refuseDemoFolder(folder); // demo
    const taken = ['ts', 'spec.ts']
      .map((ending) => `${folder}/${name.kebab}-store.${ending}`)
      .find((path) => tree.exists(path));
    if (taken) throw new Error(`${taken} already exists. Choose another name.`);

    const address = options.plain ? addressOf(name, options.url, tree, context) : undefined;
    const templates = url(options.plain ? './plain-files' : './files');
    const values = { name, file: name.kebab, url: address };
    return mergeWith(apply(templates, [applyTemplates(values), move(folder)]));
  };
}
