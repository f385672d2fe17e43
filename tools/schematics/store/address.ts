import type { SchematicContext, Tree } from '@angular-devkit/schematics';
import { apiOwner } from '../feature/routes.ts';
import type { Name } from '../name.ts';

/** It has no quote, backslash, `$` or line break, so it is safe inside any string literal. */
const ADDRESS = /^(https?:\/\/[\w.:[\]-]+)?(\/[\w.~%@:+-]+)+$/;

/** Where a REST collection is: what `--url` gave, or else `/api/NAME`. */
export function addressOf(
  name: Name,
  given: string | undefined,
  tree: Tree,
  { logger }: SchematicContext,
): string {
  const address = given?.replace(/\/$/, '') ?? `/api/${name.kebab}`;
  const owner = given === undefined && apiOwner(tree, name);
  if (owner) {
    throw new Error(
      `${address} is already a route, in ${owner}. Pass --url /api/my-${name.kebab} for a new ` +
        `collection, or --url ${address} to use that route.`,
    );
  }
  if (!ADDRESS.test(address)) {
    throw new Error(
      `--url must be a path such as /api/v2/books, or an http(s) address, with no query: not "${given}". ` +
        'Percent-encode any character but A to Z, digits and . _ ~ @ : + -',
    );
  }
  if (/^\/(?!api\/)/.test(address)) {
    logger.warn(
      `ng serve forwards only /api, so add ${address} to proxy.conf.mjs. Or use ` +
        `/api${address}, and end API_URL with a slash: /api is then dropped on the way.`,
    );
  }
  return address;
}
