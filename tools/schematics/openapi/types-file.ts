import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import type { Name } from '../name.ts';
import schema from '../store/schema.json' with { type: 'json' };
import type { DocumentFlags, Inferred } from './infer.ts';
import { typesOf } from './types.ts';

/** The flags that a file of types was made with. It keeps them in its first lines. */
export type Source = DocumentFlags & { readonly openapi: string };

const SOURCE = '// Source: ';

export const typesPath = ({ kebab }: Name): string =>
  `src/app/features/${kebab}/${kebab}-api.gen.ts`;

export async function typesFile(
  name: Name,
  flags: Source,
  { properties, id }: Inferred,
): Promise<string> {
  const openapi = relative(projectRoot(), resolve(flags.openapi)).replaceAll(sep, '/');
  const kept = Object.keys(schema.properties).filter((flag) => !['name', 'plain'].includes(flag));
  // These two would end the comment.
  const source = JSON.stringify({ ...flags, openapi }, kept).replace(/[\u2028\u2029]/g, ' ');
  return [
    `// Do not edit. \`npx ng generate api-types ${name.kebab}\` writes this file again.`,
    `${SOURCE}${source}\n`,
    `${await typesOf(properties, id)}\n`,
  ].join('\n');
}

export function sourceOf(tree: Tree, name: Name): Source {
  const path = typesPath(name);
  if (!tree.exists(path)) throw new Error(`There is no ${path}: only --openapi makes one.`);
  const line = tree
    .readText(path)
    .split('\n')
    .find((line) => line.startsWith(SOURCE));
  try {
    const source: Source = JSON.parse(line?.slice(SOURCE.length) ?? '');
    return { ...source, openapi: resolve(projectRoot(), source.openapi) };
  } catch (cause) {
    throw new Error(`${path} has lost the "Source" line that it began with. Restore it.`, {
      cause,
    });
  }
}

/** The CLI may be run in any folder of the project. */
function projectRoot(folder = process.cwd()): string {
  if (existsSync(join(folder, 'angular.json'))) return folder;
  return dirname(folder) === folder ? process.cwd() : projectRoot(dirname(folder));
}
