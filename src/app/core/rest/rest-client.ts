import { HttpClient, HttpErrorResponse, HttpHeaders, HttpResponse } from '@angular/common/http';
import { inject } from '@angular/core';
import { idempotencyHeader, Page } from '@state';
import { catchError, map, Observable, of } from 'rxjs';
import { UnexpectedAnswer } from '../../ui/unexpected-answer';
import { RestAnswer, RestShape } from './rest-answer';

/** A parameter that is undefined is left out. */
type Query = Record<string, string | number | boolean | undefined>;

/**
 * Makes the requests of one REST resource, and takes the rows out of their envelopes. Create it in
 * an injection context.
 *
 * @example
 * private readonly server = new RestClient<Book>({ id: 'id', rows: 'results', total: 'count' });
 */
export class RestClient<T> {
  private readonly http = inject(HttpClient);

  constructor(private readonly shape: RestShape<T>) {}

  /** A list that is not paged. */
  all(url: string, query?: Query): Observable<T[]> {
    return this.request('GET', url, query).pipe(map((answer) => answer.rows()));
  }

  /** The page that `query` asks for. `page`, from 1, and `size` tell whether it is the last. */
  page(url: string, query: Query, page: number, size?: number): Observable<Page<T, number>> {
    return this.request('GET', url, query).pipe(
      map((answer) => {
        const rows = answer.rows();
        const hasMore = rows.length > 0 && this.hasMore(answer, rows.length, page, size);
        return { rows, total: answer.count('total'), next: hasMore ? page + 1 : null };
      }),
    );
  }

  /** The rows after the cursor, which is the parameter `param` of `query`. */
  after(url: string, query: Query, param: string): Observable<Page<T, string>> {
    const { [param]: cursor, ...rest } = query;
    const isQuery = typeof cursor === 'string' && cursor.startsWith('?');
    const linked = isQuery && Object.fromEntries(new URLSearchParams(cursor));
    return this.request('GET', url, linked ? { ...rest, ...linked } : query).pipe(
      map((answer) => {
        const rows = answer.rows();
        const next = answer.next() === true ? rows.at(-1)?.[this.shape.id] : answer.next();
        const total = answer.count('total');
        return { rows, total, next: next === undefined ? null : cursorIn(String(next), param) };
      }),
    );
  }

  one(url: string): Observable<T> {
    return this.request('GET', url).pipe(map((answer) => answer.row()));
  }

  /** A write that emits the saved row, if the server answers with it. */
  save(method: string, url: string, body: object): Observable<T | undefined> {
    return this.request(method, url, {}, body).pipe(map((answer) => answer.rowIfAny()));
  }

  /** A write whose answer is of no use. */
  send(method: string, url: string, body?: object): Observable<undefined> {
    return this.request(method, url, {}, body).pipe(map(() => undefined));
  }

  private hasMore(answer: RestAnswer<T>, count: number, page: number, size = count): boolean {
    if (this.shape.next) return answer.next() !== undefined;
    const pages = answer.count('pages') ?? Math.ceil((answer.count('total') ?? NaN) / size);
    return Number.isNaN(pages) ? count >= size : page < pages;
  }

  private request(
    method: string,
    url: string,
    query: Query = {},
    fields?: object,
  ): Observable<RestAnswer<T>> {
    const { request: wrapper, mediaTypes } = this.shape;
    const type = mediaTypes?.[method];
    const headers = {
      ...this.shape.headers,
      ...(type && { 'Content-Type': type }),
      ...(method !== 'GET' && idempotencyHeader()),
    };
    const body = fields && wrapper ? { [wrapper]: fields } : fields;
    const given = Object.entries(query).filter(([, value]) => value !== undefined);
    const params = Object.fromEntries(given) as Record<string, string | number | boolean>;
    return this.http.request(method, url, { body, params, headers, observe: 'response' }).pipe(
      catchError((error: unknown) => {
        const isNotJson =
          error instanceof HttpErrorResponse && Math.floor(error.status / 100) === 2;
        if (!isNotJson) throw error;
        // "Deleted" will do for a write. A web page means that the API was never reached.
        const isPage = isWebPage(error.headers);
        if (method !== 'GET' && !isPage) return of(new HttpResponse());
        throw new UnexpectedAnswer(url, 'JSON', isPage ? 'a web page' : 'other text');
      }),
      map((response) => new RestAnswer(url, response, this.shape)),
    );
  }
}

/**
 * Of a whole address only the cursor is used or, if it has none, the query. Its host may not be the
 * one that we reach the server by.
 */
function cursorIn(next: string, param: string): string {
  const query = /\?[^#]*/.exec(next)?.[0];
  return new URLSearchParams(query).get(param) ?? query ?? next;
}

/** Express calls even a lone "OK" HTML, and HttpClient drops the text that it could not parse. */
function isWebPage(headers: HttpHeaders): boolean {
  // A few words at most: to take a page for a success would throw away what the user typed.
  const isShort = Number(headers.get('Content-Length') ?? Infinity) < 25;
  return !!headers.get('Content-Type')?.includes('html') && !isShort;
}
