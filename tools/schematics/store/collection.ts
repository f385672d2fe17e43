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
import { tableOf } from '../feature/page.ts';
import { parseFields } from '../feature/parse-fields.ts';
import { identifiersFor } from '../feature/identifiers.ts';
import { resourceOf, type Resource } from '../feature/resource.ts';
import type { Name } from '../name.ts';
import { fromDocument } from '../openapi/openapi.ts';
import { typesPath } from '../openapi/types-file.ts';
import { addressOf } from './address.ts';
import { codeFor } from './code.ts';
import { serverFrom, type ServerFlags } from './flags.ts';
import { offlineFor, wireOffline } from './offline.ts';

export interface CollectionFlags extends ServerFlags {
  readonly fields?: string;
  readonly openapi?: string;
  readonly path?: string;
  readonly listPath?: string;
  readonly offline?: boolean;
}

/** The resource that the flags describe, and the rule that writes its model, store and specs. */
export async function collectionFor(
  name: Name,
  flags: CollectionFlags,
  tree: Tree,
  context: SchematicContext,
): Promise<{ resource: Resource; files: Rule }> {
  const { resource, files } = await described(name, flags, tree, context);
  if (!flags.offline) return { resource, files: files(resource) };
  const offline = { ...resource, offline: offlineFor(flags, tree) };
  return { resource: offline, files: chain([files(offline), (tree) => wireOffline(tree, name)]) };
}

async function described(
  name: Name,
  flags: CollectionFlags,
  tree: Tree,
  context: SchematicContext,
): Promise<{ resource: Resource; files: (resource: Resource) => Rule }> {
  const names = { name, ...identifiersFor(name) };
  const { openapi, path, listPath } = flags;
  if (openapi !== undefined && path) {
    if (flags.fields !== undefined)
      throw new Error('With --openapi, the document has the fields. Leave out --fields.');
    const address = flags.url === undefined ? undefined : addressOf(name, flags.url, tree, context);
    const source = { ...flags, openapi, path, url: address };
    const { resource, mapping, types } = await fromDocument(names, source, context);
    const files = (described: Resource): Rule =>
      chain([
        write(described, ['openapi/files', 'store/collection-files'], mapping),
        (tree) => tree.create(typesPath(name), types),
      ]);
    return { resource, files };
  }
  if (path ?? listPath)
    throw new Error(
      `${path ? '--path' : '--list-path'} needs --openapi. Without a document, pass --url.`,
    );

  const fields = parseFields(flags.fields ?? 'name:string');
  const server = serverFrom(flags, addressOf(name, flags.url, tree, context));
  const resource = resourceOf(names, flags.id || 'id', fields, server);
  return {
    resource,
    files: (described) => write(described, ['store/model-files', 'store/collection-files']),
  };
}

function write(resource: Resource, folders: readonly string[], mapping?: object): Rule {
  const { name, one } = resource;
  const values = {
    offline: undefined,
    ...resource,
    ...codeFor(resource),
    heading: tableOf(resource).heading,
    mapping,
    file: name.kebab,
    model: one.kebab,
  };
  const rules = [applyTemplates(values), move(`src/app/features/${name.kebab}`)];
  return chain(folders.map((folder) => mergeWith(apply(url(`../${folder}`), rules))));
}
