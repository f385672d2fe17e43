import type { Rule } from '@angular-devkit/schematics';
import { identifiersFor } from '../feature/identifiers.ts';
import { parseName } from '../name.ts';
import { fromDocument } from '../openapi/openapi.ts';
import { sourceOf, typesPath } from '../openapi/types-file.ts';

interface Options {
  readonly name: string;
  readonly openapi?: string;
}

/** Writes a feature's types again from its document, and leaves the user's own files alone. */
export function apiTypes(options: Options): Rule {
  return async (tree, context) => {
    const name = parseName(options.name);
    const earlier = sourceOf(tree, name);
    const source = { ...earlier, openapi: options.openapi ?? earlier.openapi };
    const { types } = await fromDocument({ name, ...identifiersFor(name) }, source, context);
    tree.overwrite(typesPath(name), types);
  };
}
