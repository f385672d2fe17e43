import {
  apply,
  applyTemplates,
  chain,
  mergeWith,
  move,
  url,
  type Rule,
  type SchematicContext,
  type Tree,
} from '@angular-devkit/schematics';
import { parseFields } from '../feature/parse-fields.ts';
import { identifiersFor } from '../feature/identifiers.ts';
import { resourceOf, type Resource } from '../feature/resource.ts';
import type { Name } from '../name.ts';
import { addressOf } from './address.ts';
import { codeFor } from './code.ts';
import { serverFrom, type ServerFlags } from './flags.ts';

export interface CollectionFlags extends ServerFlags {
  readonly fields?: string;
}

/** The resource that the flags describe, and the rule that writes its model, store and specs. */
export async function collectionFor(
  name: Name,
  flags: CollectionFlags,
  tree: Tree,
  context: SchematicContext,
): Promise<{ resource: Resource; files: Rule }> {
  const names = { name, ...identifiersFor(name) };
  const fields = parseFields(flags.fields ?? 'name:string');
  const server = serverFrom(flags, addressOf(name, flags.url, tree, context));
  const resource = resourceOf(names, flags.id || 'id', fields, server);
  return { resource, files: write(resource, ['store/model-files', 'store/collection-files']) };
}

function write(resource: Resource, folders: readonly string[], mapping?: object): Rule {
  const { name, one } = resource;
  const values = { ...resource, ...codeFor(resource), mapping, file: name.kebab, model: one.kebab };
  const rules = [applyTemplates(values), move(`src/app/features/${name.kebab}`)];
  return chain(folders.map((folder) => mergeWith(apply(url(`../${folder}`), rules))));
}
