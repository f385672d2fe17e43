import type { SchematicContext } from '@angular-devkit/schematics';
import type { Identifiers } from '../feature/identifiers.ts';
import { resourceOf, type Resource } from '../feature/resource.ts';
import type { Name } from '../name.ts';
import { addressesOf } from './addresses.ts';
import { readDocument, type Document } from './document.ts';
import { infer } from './infer.ts';
import { mappingOf, type Mapping } from './mapping.ts';
import { Paths } from './paths.ts';
import { printable, Report } from './report.ts';
import { summarize } from './summary.ts';
import { typesFile, type Source } from './types-file.ts';

/** Prints the resources that --path can name. */
export function listResources(file: string, { logger }: SchematicContext): void {
  const document = readDocument(file);
  const resources = explained(document, () => {
    const found = new Paths(document).resources();
    if (found.length) return found;
    throw new Error(`${file} has no resources: no GET in it answers with a list of objects.`);
  });
  const width = Math.min(
    60,
    resources.reduce((most, { path }) => Math.max(most, path.length), 0),
  );
  const lines = resources.map(({ path, can }) =>
    printable(`  ${path.padEnd(width)}  ${can.join(', ')}`),
  );
  logger.info([`Pass one of the resources of ${file} as --path:`, ...lines].join('\n'));
}

/** Reads one resource from a document, and prints what it made of it. */
export async function fromDocument(
  names: Identifiers & { readonly name: Name },
  source: Source,
  { logger }: SchematicContext,
): Promise<{ resource: Resource; mapping: Mapping; types: string }> {
  const document = readDocument(source.openapi);
  const report = new Report();
  const inferred = explained(document, () => infer(document, source, report));
  const { id, fields, server, properties, fixed } = inferred;
  const urls = explained(document, () => addressesOf(document, server.urls, source.url, report));
  const resource = resourceOf(names, id, fields, { ...server, urls });
  const types = await typesFile(names.name, source, inferred);

  summarize(resource, report);
  if (document.unresolved.size) report.warn(unresolved(document));
  logger.info([printable(`${source.path} in ${source.openapi}:`), ...report.facts].join('\n'));
  for (const warning of report.warnings) logger.warn(warning);
  return { resource, mapping: mappingOf(resource, properties, fixed), types };
}

/** A reference that was not followed is the likely cause of whatever then goes wrong. */
function explained<T>(document: Document, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    const hint = document.unresolved.size ? ` ${unresolved(document)}` : '';
    throw new Error(printable((cause as Error).message + hint), { cause });
  }
}

function unresolved(document: Document): string {
  const refs = [...document.unresolved];
  const some = `${refs.slice(0, 3).join(', ')}${refs.length > 3 ? ' and more' : ''}`;
  return `Not followed: $ref to ${some}. Only what is in the file itself is read, so bundle the document into one.`;
}
