import type { Paging, Shape } from '../feature/resource.ts';
import { PAGE_SIZE, type ServerFlags } from '../store/flags.ts';
import { textOf, type Document } from './document.ts';
import type { Operation, Parameter } from './operation.ts';
import type { Report } from './report.ts';
import { numberAt, placesIn, type Schema } from './schema.ts';
import { firstNamed, fold } from './words.ts';

// What servers call these things, the surest name first.
const PARAMETERS = {
  page: 'page pagenumber pageno pagenum pageindex currentpage current paginationpage',
  offset:
    'offset skip skipcount pageoffset paginationstart startindex startat pagestart limitstart start first from',
  cursor: `cursor pagecursor pagetoken nextpagetoken nexttoken nextcursor continuationtoken
    startingafter startafter startcursor pageafter after marker iterator continue nextpage next`,
  size: `pagesize perpage limit size itemsperpage pagelimit paginationpagesize paginationlimit take
    top maxresults maxresultcount maxpagesize maxitems pagelen max count`,
  search: 'search q searchterm searchtext searchquery searchstring query keyword keywords term',
};
const PLACES = {
  total: `total totalcount totalitems totalelements totalresults totalrecords totalrows totaldocs
    totalsize totalentries hydratotalitems odatacount itemcount count`,
  pages: 'totalpages pagecount lastpage pages numpages',
  next: `nextcursor nextpagetoken nexttoken continuationtoken endcursor next nextpage nextpageurl
    nexturl nextlink odatanextlink hydranext nextmarker after cursor iterator continue`,
  more: 'hasmore hasnext hasnextpage more',
};

export interface ListPaging {
  readonly paging?: Paging;
  readonly shape: Pick<Shape, 'total' | 'pages' | 'next'>;
  readonly searchParam?: string;
  /** The parameter that limits the rows, even if there is no way to the rest. */
  readonly limit?: Parameter;
}

/** How a list is paged and searched, going by the names in its query and in its answer. */
export function pagingOf(
  document: Document,
  list: Operation,
  flags: ServerFlags,
  report: Report,
): ListPaging {
  const query = list.parameters.filter((parameter) => parameter.in === 'query');
  const named = (
    words: string,
    fits: (schema: Schema) => boolean = () => true,
  ): Parameter | undefined =>
    firstNamed(
      words,
      query.filter(({ schema }) => fits(schema)),
      ({ name }) => name,
    );
  const isToken = ({ type, rest }: Schema): boolean =>
    type === 'string' && /cursor|token/i.test(textOf(rest['description']));
  const isDate = ({ rest }: Schema): boolean => /date|time/.test(textOf(rest['format']));
  const found = {
    page: named(PARAMETERS.page, (schema) => schema.type !== 'boolean' && !isToken(schema)),
    offset: named(PARAMETERS.offset, isNumeric) ?? named('offset skip', (s) => !isToken(s)),
    cursor: named(PARAMETERS.cursor, (s) => !isDate(s)) ?? named('page offset start', isToken),
  };
  const limit = named(PARAMETERS.size, ({ type }) => type !== 'boolean');
  const { total, pages, next, more } = placesOf(document, list);
  const leadsOn = next ?? more;

  const possible = { page: true, offset: !!limit, cursor: !!(leadsOn ?? flags.next) };
  const kinds = (['page', 'offset', 'cursor'] as const).filter((kind) => found[kind]);
  const by = kinds.find((kind) => kind === flags.paging) ?? kinds.find((kind) => possible[kind]);
  const searchParam = named(PARAMETERS.search, ({ type }) => ['string', ''].includes(type));
  const position = by && found[by];
  const size = limit && sizeOf(limit.schema);
  const search = searchParam?.required ? undefined : searchParam?.name;
  if (!position && next && !flags.paging) {
    report.guess(`"${next}" is the address of the next page`, '--paging');
    const paging = {
      by: 'cursor',
      param: 'cursor',
      first: 1,
      sizeParam: limit?.name,
      size,
    } as const;
    return { paging, shape: { total, next }, searchParam: search, limit };
  }
  if (!by || !position) {
    if (!flags.paging && (kinds.length || limit || leadsOn)) {
      report.guess('one answer has all the rows, as no way to a next page was found', '--paging');
    }
    return {
      shape: flags.paging ? { total, next: leadsOn } : {},
      limit,
      searchParam: search,
    };
  }

  const first = by === 'page' ? firstPageOf(position.schema, list) : 1;
  if (first === undefined && flags.firstPage === undefined) {
    report.guess(`${position.name} counts from 1`, '--first-page 0');
  }
  // A `count` may be that of the rows in this answer alone.
  const isSure = !!total && !/(^|(?<!@odata)\.)(item_?)?count$/i.test(total);
  if (total && !isSure && !leadsOn && flags.total === undefined) {
    report.guess(`"${total}" counts the rows on all pages`, '--total');
  }
  const totalWillDo = by !== 'cursor' && isSure && !!size;
  return {
    paging: { by, param: position.name, first: first ?? 1, sizeParam: limit?.name, size },
    shape: totalWillDo ? { total } : { total, next: leadsOn, pages: leadsOn ? undefined : pages },
    searchParam: search,
    limit,
  };
}

const isNumeric = ({ type }: Schema): boolean => type === 'integer' || type === 'number';

function placesOf(
  document: Document,
  { answer, answerHeaders }: Operation,
): Partial<Record<keyof typeof PLACES, string>> {
  const places = placesIn(document, answer, 3);
  const inBody = (words: string, fits: (schema: Schema) => boolean): string | undefined =>
    firstNamed(
      words,
      places.filter(([, schema]) => fits(schema)),
      ([place]) => place.replace(/\.href$/, '').replace(/^.*(?<!@odata)\./, ''),
    )?.[0];
  const inHeader = (pattern: RegExp): string | undefined => {
    const header = answerHeaders.find((name) => pattern.test(fold(name)));
    return header && `header:${header}`;
  };
  // Beside `articles` there may be `articlesCount`.
  const lists = places.filter(([, { type }]) => type === 'array').map(([place]) => fold(place));
  const totals = [PLACES.total, ...lists.map((rows) => `${rows}count total${rows}`)].join(' ');
  return {
    total: inBody(totals, isNumeric) ?? inHeader(/total(count|items)?$/),
    pages: inBody(PLACES.pages, isNumeric),
    next:
      inBody(PLACES.next, (s) => s.type === 'string' || isNumeric(s)) ?? inHeader(/^link$|next/),
    more: inBody(PLACES.more, ({ type }) => type === 'boolean'),
  };
}

function sizeOf(schema: Schema): number {
  const choices = [schema.rest['enum']]
    .flat()
    .map(Number)
    .filter((size) => size > 0);
  if (choices.length) return choices.find((size) => size >= PAGE_SIZE) ?? Math.max(...choices);
  const wanted = Math.max(PAGE_SIZE, numberAt(schema, 'minimum') ?? 1);
  return Math.min(wanted, numberAt(schema, 'maximum') || Infinity);
}

function firstPageOf(page: Schema, { answer }: Operation): number | undefined {
  const said =
    /\b(zero|one|0|1)[- ](?:based|indexed)|(?:start|begin)\w* (?:at|from|with) (zero|one|0|1)\b/i.exec(
      textOf(page.rest['description']),
    );
  if (said) return /zero|0/i.test(said[1] ?? said[2]) ? 0 : 1;
  const stated = ['default', 'minimum']
    .map((keyword) => String(page.rest[keyword]))
    .find((value) => /^[01]$/.test(value));
  if (stated) return Number(stated);
  // This is a Page of Spring Data.
  return answer?.properties.has('totalElements') && answer.properties.has('number') ? 0 : undefined;
}
