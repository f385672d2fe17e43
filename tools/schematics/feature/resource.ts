import type { Name } from '../name.ts';
import type { Field } from './field.ts';
import type { Identifiers } from './identifiers.ts';

/**
 * All that the templates know of a REST resource, whether it came from flags or from a document.
 * A page needs only what is outside `server`: the store hides the rest.
 */
export interface Resource extends Identifiers {
  readonly name: Name;
  /** The key that identifies a row in addresses. */
  readonly id: string;
  readonly fields: readonly Field[];
  readonly can: Readonly<Record<'create' | 'update' | 'remove', boolean>>;
  /**
   * - `none`: `list()` gives all rows.
   * - `numbered`: `list({ search, page })` gives one page. The first is 1.
   * - `cursor`: `list({ search })` gives the first rows, and its `more()` the next.
   */
  readonly paging: 'none' | 'numbered' | 'cursor';
  /** The rows on a page, unless the server decides that. */
  readonly pageSize?: number;
  /** Whether the server searches. If not, a paged list still takes `search`, and ignores it. */
  readonly search: boolean;
  readonly server: Server;
  /** Set with --offline. `hasKeys` says that the server is the dev API, which honours keys. */
  readonly offline?: { readonly hasKeys: boolean };
}

export type Scalar = string | number | boolean;

/** How the server wants to be asked, and how it answers. */
export interface Server {
  /** In these, `{id}` stands for the row's. An operation that is missing has none. */
  readonly urls: { readonly list: string } & Partial<
    Readonly<Record<'get' | 'create' | 'update' | 'remove', string>>
  >;
  readonly updateVerb: 'PATCH' | 'PUT' | 'POST';
  readonly shape: Shape;
  readonly paging?: Paging;
  readonly searchParam?: string;
  /** What every request for the list has to carry. */
  readonly listParams: Readonly<Record<string, Scalar>>;
  /** Whether one row alone has fields that it lacks in the list. */
  readonly hasDetail: boolean;
  /** Whether these answer with the whole row. */
  readonly answers: Readonly<Record<'create' | 'update', boolean>>;
}

/** The `RestShape` of src/app/core/rest, which says what each means. */
export interface Shape {
  readonly rows?: string;
  readonly total?: string;
  readonly pages?: string;
  readonly next?: string;
  readonly item?: string;
  readonly request?: string;
  readonly mediaTypes?: Readonly<Record<string, string>>;
  readonly headers?: Readonly<Record<string, string>>;
}

export interface Paging {
  readonly by: 'offset' | 'page' | 'cursor';
  /** The query parameter for the offset, the page or the cursor. */
  readonly param: string;
  /** The number of the first page. */
  readonly first: number;
  readonly sizeParam?: string;
  readonly size?: number;
}

export function resourceOf(
  names: Identifiers & { readonly name: Name },
  id: string,
  fields: readonly Field[],
  server: Server,
): Resource {
  const { urls, paging, searchParam } = server;
  return {
    ...names,
    id,
    fields,
    server,
    can: { create: !!urls.create, update: !!urls.update, remove: !!urls.remove },
    paging: !paging ? 'none' : paging.by === 'cursor' ? 'cursor' : 'numbered',
    pageSize: paging?.size,
    search: !!paging && !!searchParam,
  };
}
