import type { Paging, Scalar, Server, Shape } from '../feature/resource.ts';

/** The flags that say what a server is like. Each overrides what a document says. */
export interface ServerFlags {
  readonly url?: string;
  readonly id?: string;
  readonly update?: string;
  readonly envelope?: string;
  readonly itemEnvelope?: string;
  readonly requestEnvelope?: string;
  readonly total?: string;
  readonly next?: string;
  readonly paging?: string;
  readonly pageParam?: string;
  readonly firstPage?: number;
  readonly sizeParam?: string;
  readonly pageSize?: number;
  readonly searchParam?: string;
  readonly params?: string;
}

export const PAGE_SIZE = 20;

/** A flag's value, or else what was known. The value `none` takes that away. */
export function overriding(flag: string | undefined, known?: string): string | undefined {
  return flag === 'none' || flag === '' ? undefined : (flag ?? known);
}

export function oneOf<T extends string>(
  flag: string,
  given: string | undefined,
  choices: readonly T[],
): T | undefined {
  const choice = choices.find((choice) => choice.toLowerCase() === given?.toLowerCase());
  if (choice || given === undefined) return choice;
  throw new Error(`${flag} must be one of ${choices.join(', ').toLowerCase()}: not "${given}".`);
}

export function shapeWith(flags: ServerFlags, known: Shape): Shape {
  return {
    rows: overriding(flags.envelope, known.rows),
    total: overriding(flags.total, known.total),
    pages: known.pages,
    next: overriding(flags.next, known.next),
    item: overriding(flags.itemEnvelope, known.item),
    request: overriding(flags.requestEnvelope, known.request),
    mediaTypes: known.mediaTypes,
    headers: known.headers,
  };
}

export function pagingWith(flags: ServerFlags, shape: Shape, known?: Paging): Paging | undefined {
  const by = oneOf('--paging', flags.paging, ['none', 'offset', 'page', 'cursor']) ?? known?.by;
  if (!by || by === 'none') {
    const stray = (['pageParam', 'firstPage', 'sizeParam', 'pageSize', 'searchParam'] as const)
      .filter((flag) => flags[flag] !== undefined)
      .map(flagName);
    if (stray.length) throw new Error(`${stray[0]} needs --paging offset, page or cursor.`);
    return undefined;
  }
  if (by === 'cursor' && !shape.next) {
    throw new Error('--paging cursor needs --next: where an answer has the next cursor.');
  }
  const same = known?.by === by ? known : undefined;
  const sizeParam = overriding(flags.sizeParam, known ? known.sizeParam : 'limit');
  const size = flags.pageSize ?? (sizeParam ? (known?.size ?? PAGE_SIZE) : undefined);
  if (size !== undefined && !(Number.isInteger(size) && size > 0)) {
    throw new Error(`--page-size must be a whole number from 1: not ${size}.`);
  }
  if (by === 'offset' && !size) {
    throw new Error('Paging by offset needs --size-param or, if that is fixed, --page-size.');
  }
  const first = flags.firstPage ?? same?.first ?? 1;
  if (first !== 0 && first !== 1) throw new Error(`--first-page must be 0 or 1: not ${first}.`);
  return { by, param: flags.pageParam || (same?.param ?? by), first, sizeParam, size };
}

/** Reads `status=open&team=7`. */
export function paramsOf({ params = '' }: ServerFlags): Record<string, Scalar> {
  if (params && params.split('&').some((pair) => !/^[^=]+=/.test(pair))) {
    throw new Error(`--params must be like "status=open&team=7": not "${params}".`);
  }
  return Object.fromEntries(new URLSearchParams(params));
}

/** `pageSize` is --page-size. */
export function flagName(option: string): string {
  return `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

/** The server at this address, going by the flags alone. Without any, it is like json-server. */
export function serverFrom(flags: ServerFlags, url: string): Server {
  // The dev API wraps a list that it is asked to page.
  const isDevApi = flags.paging?.toLowerCase() === 'offset' && flags.envelope === undefined;
  const shape = shapeWith(flags, isDevApi ? { rows: 'rows', total: 'total' } : {});
  const item = `${url}/{id}`;
  return {
    urls: { list: url, create: url, get: item, update: item, remove: item },
    updateVerb: oneOf('--update', flags.update, ['PATCH', 'PUT', 'POST']) ?? 'PATCH',
    shape,
    paging: pagingWith(flags, shape),
    searchParam: overriding(flags.searchParam, isDevApi ? 'search' : undefined),
    listParams: paramsOf(flags),
    hasDetail: false,
    answers: { create: true, update: true },
  };
}
