import {
  apply,
  applyTemplates,
  mergeWith,
  move,
  url,
  type Rule,
  type Tree,
} from '@angular-devkit/schematics';
import { refuseDemoFolder } from '../../template/demo.ts'; // demo
import { parseName, refuseReserved, type Name } from '../name.ts';
import { parseFields } from './fields.ts';
import { identifiersFor } from './identifiers.ts';
import { addRoute, apiOwner, pageOwner } from './routes.ts';

interface Options {
  readonly name: string;
  readonly fields: string;
  readonly url?: string;
}

export function feature(options: Options): Rule {
  return (tree, { logger }) => {
    const name = parseName(options.name);
    const folder = `src/app/features/${name.kebab}`;
    refuseReserved(name);
    refuseDemoFolder(folder); // demo
    refuseTaken(tree, name, folder);
    const fields = parseFields(options.fields);
    const address = options.url === undefined ? defaultUrl(tree, name) : parseUrl(options.url);
    if (/^\/(?!api\/)/.test(address)) {
      logger.warn(
        `ng serve forwards only /api, so add ${address} to proxy.conf.mjs. Or use ` +
          `/api${address}, and end API_URL with a slash: /api is then dropped on the way.`,
      );
    }

    const identifiers = identifiersFor(name);
    const heading = fields.find(({ type }) => type === 'string') ?? fields[0];
    const values = {
      ...identifiers,
      name,
      file: name.kebab,
      model: identifiers.one.kebab,
      url: address,
      fields,
      heading,
      controls: [...new Set(fields.map(({ control }) => control))].filter(Boolean).sort(),
      needed: fields.filter((f) => f.type === 'number' || (f === heading && f.type !== 'boolean')),
      sample: (index: number): string =>
        fields.map(({ key, samples }) => `${key}: ${JSON.stringify(samples[index])}`).join(', '),
    };
    addRoute(tree, name);
    // The CLI runs Prettier over what is written.
    return mergeWith(apply(url('./files'), [applyTemplates(values), move(folder)]));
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

function defaultUrl(tree: Tree, name: Name): string {
  const path = `/api/${name.kebab}`;
  const owner = apiOwner(tree, name);
  if (!owner) return path;
  throw new Error(
    `${path} is already a route, in ${owner}. Pass --url /api/my-${name.kebab} for a new ` +
      `collection, or --url ${path} to use that route.`,
  );
}

function parseUrl(input: string): string {
  const address = input.replace(/\/$/, '');
  if (/^(https?:\/\/[\w.:[\]-]+)?(\/[\w.~%@:+-]+)+$/.test(address)) return address;
  throw new Error(
    `--url must be a path such as /api/v2/books, or an http(s) address, with no query: not "${input}".`,
  );
}
