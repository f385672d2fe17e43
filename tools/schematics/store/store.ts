import { apply, applyTemplates, mergeWith, move, url, type Rule } from '@angular-devkit/schematics';
import { refuseDemoFolder } from '../../template/demo.ts'; // demo
import { parseName, refuseReserved } from '../name.ts';

export function store(options: { name: string }): Rule {
  return (tree) => {
    // CartStore and cart mean the same.
    const name = parseName(parseName(options.name).text.replace(/ store$/, ''));
    refuseReserved(name);
    const folder = `src/app/features/${name.kebab}`;
    refuseDemoFolder(folder); // demo
    const taken = ['ts', 'spec.ts']
      .map((ending) => `${folder}/${name.kebab}-store.${ending}`)
      .find((path) => tree.exists(path));
    if (taken) throw new Error(`${taken} already exists. Choose another name.`);

    return mergeWith(
      apply(url('./files'), [applyTemplates({ name, file: name.kebab }), move(folder)]),
    );
  };
}
