import { valueOf } from '../feature/field-value.ts';
import { dot, keyOf, quote } from '../feature/quote.ts';
import type { Resource } from '../feature/resource.ts';

/** A value as code, less the members that are undefined. */
export function literal(value: unknown): string {
  if (typeof value !== 'object' || !value || Array.isArray(value)) return quote(value);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{ ${members.map(([key, member]) => `${keyOf(key)}: ${literal(member)}`).join(', ')} }`;
}

/** The pieces of code that the templates of a model, a store and its specs are made of. */
export function codeFor(resource: Resource): object {
  const { id, fields, server } = resource;
  const formFields = fields.filter(({ onCreate, onUpdate }) => onCreate || onUpdate);
  const samples = (index: number, only = formFields): string[] =>
    only.map((field) => `${keyOf(field.key)}: ${quote(valueOf(field).samples[index])}`);
  const added = formFields.filter(({ onCreate }) => onCreate);
  const blanks = formFields
    .filter(({ onCreate }) => !onCreate)
    .map((field) => `${keyOf(field.key)}: ${valueOf(field).blank}`);
  const ownId = fields.some(({ key }) => key === id) ? [] : [`${keyOf(id)}: 'a/1'`];
  const editable = formFields.filter(({ onUpdate }) => onUpdate);

  return {
    dot,
    keyOf,
    literal,
    quote,
    valueOf,
    formFields,
    address: (url: string) => addressCode(url, server.urls.list),
    listQuery: listQuery(resource),
    saved: [...ownId, ...samples(0, [...fields])].join(', '),
    added: [...samples(1, added), ...blanks].join(', '),
    edited: samples(2, editable).join(', '),
  };
}

/** An address in terms of the store's `URL`, and of a variable `id`. */
function addressCode(url: string, base: string): string {
  if (url === base) return 'URL';
  const inner = (text: string): string => quote(text).slice(1, -1);
  const isBelow = url.startsWith(base);
  const parts = (isBelow ? url.slice(base.length) : url).split('{id}').map(inner);
  if (!isBelow && parts.length === 1) return quote(url);
  return `\`${isBelow ? '${URL}' : ''}${parts.join('${encodeURIComponent(id)}')}\``;
}

/** The query of a request for the list, in terms of `search`, `page` and `cursor`. */
function listQuery({ server, search }: Resource): string {
  const { paging, listParams, searchParam = '' } = server;
  const members = new Map(Object.entries(listParams).map(([key, value]) => [key, quote(value)]));
  if (search) members.set(searchParam, 'search || undefined');
  if (paging) {
    const page = paging.first ? 'page' : 'page - 1';
    const position = { page, offset: '(page - 1) * PAGE_SIZE', cursor: 'cursor' };
    members.set(paging.param, position[paging.by]);
    if (paging.sizeParam) members.set(paging.sizeParam, 'PAGE_SIZE');
  }
  const code = [...members].map(([key, value]) =>
    key === value && /^[a-z]+$/.test(key) ? key : `${keyOf(key)}: ${value}`,
  );
  return code.length ? `{ ${code.join(', ')} }` : '';
}
