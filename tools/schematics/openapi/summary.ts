import type { Field } from '../feature/field.ts';
import type { Resource } from '../feature/resource.ts';
import type { Report } from './report.ts';

/** Tells the user what the generated code takes the server to be like. */
export function summarize({ id, fields, server }: Resource, report: Report): void {
  const { urls, shape, paging, searchParam, listParams, updateVerb } = server;
  const where = (what: string, place?: string): string[] =>
    place ? [`${what} in "${place}"`] : [];
  const keys = (wanted: (field: Field) => boolean): string =>
    fields
      .filter(wanted)
      .map(({ key }) => key)
      .join(', ');
  const query = Object.entries(listParams)
    .map(([name, value]) => `${name}=${value}`)
    .join('&');

  report.fact('List', `GET ${urls.list}${query && `?${query}`}, showing ${keys((f) => f.inTable)}`);
  if (urls.create) report.fact('Add', `POST ${urls.create}, with ${keys((f) => f.onCreate)}`);
  if (urls.update)
    report.fact('Edit', `${updateVerb} ${urls.update}, with ${keys((f) => f.onUpdate)}`);
  if (urls.remove) report.fact('Delete', `DELETE ${urls.remove}`);
  report.fact('Id', id);
  const envelopes = [
    ...where('rows', shape.rows),
    ...where('one row', shape.item),
    ...where('requests', shape.request),
  ];
  report.fact('Envelopes', envelopes.join(', ') || 'none');
  const pages = paging && [
    `by ${paging.by}: ${paging.param}${paging.by === 'page' ? ` from ${paging.first}` : ''}`,
    ...(paging.sizeParam ? [`${paging.sizeParam}=${paging.size}`] : []),
    ...where('total', shape.total),
    ...where('pages', shape.pages),
    ...where('next', shape.next),
  ];
  report.fact('Paging', pages?.join(', ') ?? 'in the browser');
  report.fact('Search', paging ? (searchParam ?? 'none') : 'in the browser');
}
