import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideStateTesting, respond } from '@state/testing';
import { firstValueFrom, Observable } from 'rxjs';
import { errorMessage } from '../../ui/error-message';
import { RestShape } from './rest-answer';
import { RestClient } from './rest-client';

interface Book {
  id: number;
}

const URL = '/api/books';
const HTML = { 'Content-Type': 'text/html' };
const ROWS = [{ id: 1 }, { id: 2 }];

describe('RestClient', () => {
  beforeEach(() => TestBed.configureTestingModule({ providers: [provideStateTesting()] }));

  const client = (shape?: Partial<RestShape<Book>>) =>
    TestBed.runInInjectionContext(() => new RestClient<Book>({ id: 'id', ...shape }));

  /** What a request gives for this answer, or the words for its failure. */
  function given(request$: Observable<unknown>, body: unknown, headers?: Record<string, string>) {
    const result = firstValueFrom(request$).catch(errorMessage);
    const open = TestBed.inject(HttpTestingController).expectOne(() => true);
    // Text is what HttpClient could not parse.
    if (typeof body === 'string')
      open.error(new ProgressEvent('error'), { status: 200, statusText: 'OK', headers });
    else open.flush(body as object, { headers });
    return result;
  }

  it('names the address and what it expected, when an answer has another shape', async () => {
    const wrapped = client({ rows: 'data', item: 'data' });
    const complaints = [
      await given(client().all(URL), { data: ROWS }),
      await given(wrapped.all(URL), ROWS),
      await given(wrapped.all(URL), { data: 7 }),
      await given(client().all(URL), [{ id: 1 }, { pk: 2 }]),
      await given(wrapped.one(URL), { id: 1 }),
      await given(client().all(URL), '<html>', HTML),
    ];

    expect(complaints).toEqual(
      [
        'a list, but sent an object with "data"',
        'a list in "data", but sent a list',
        'a list in "data", but sent a number there',
        'rows that each have "id", but sent an object with "pk" as row 2',
        'an object that has "id" in "data", but sent an object with "id"',
        'JSON, but sent a web page',
      ].map((text) => `/api/books should answer with ${text}.`),
    );
  });

  it('takes a list that is null or left out for an empty one', async () => {
    for (const body of [{ data: null }, {}, { total: 0 }]) {
      expect(await given(client({ rows: 'data', total: 'total' }).all(URL), body)).toEqual([]);
    }
  });

  it('tells the last page by its total, its count of pages, its link, or else its length', async () => {
    const second = (shape: object, body: object, size?: number) =>
      given(client({ rows: 'rows', ...shape }).page(URL, {}, 2, size), { rows: ROWS, ...body });
    const pages = [
      await second({ total: 'meta.all' }, { meta: { all: 5 } }, 2),
      await second({ total: '@odata.count' }, { '@odata.count': 4 }, 2),
      await second({ pages: 'pages' }, { pages: 2 }),
      await second({ next: 'next' }, { next: '/3' }),
      await second({ next: 'next' }, { next: null }),
      await second({}, {}, 2),
      await second({}, {}, 3),
    ];

    expect(pages.map((page) => (page as { next: unknown }).next)).toEqual([
      3,
      null,
      null,
      3,
      null,
      3,
      null,
    ]);
  });

  it('finds the next cursor in a token, an address, a Link header or the last row', async () => {
    const after = (next: string, body: object, headers?: Record<string, string>) =>
      given(client({ rows: 'rows', next }).after(URL, {}, 'at'), { rows: ROWS, ...body }, headers);
    const pages = [
      await after('next', { next: 'a+b=' }),
      await after('next', { next: 'https://example.com/books?x=1&at=a%3D' }),
      await after('header:Link', {}, { Link: '</b?at=1>; rel="prev", </b?at=3>; rel="next"' }),
      await after('more', { more: true }),
      await after('more', { more: false }),
    ];

    expect(pages.map((page) => (page as { next: unknown }).next)).toEqual([
      'a+b=',
      'a=',
      '3',
      '2',
      null,
    ]);
  });

  it("asks with the query of the next page's address, if that has no cursor", async () => {
    const server = client({ rows: 'rows', next: 'next' });
    const page = await given(server.after(URL, {}, 'at'), {
      rows: ROWS,
      next: '//a.example/b?p=2',
    });

    server.after(URL, { size: 2, at: (page as { next: string }).next }, 'at').subscribe();

    expect(respond('GET', URL, { rows: [] }).request.urlWithParams).toBe(`${URL}?size=2&p=2`);
  });

  it('wraps a body, and sends its headers and only the parameters that are set', () => {
    const server = client({
      request: 'book',
      headers: { A: 'b' },
      mediaTypes: { PATCH: 'x/y+json' },
    });
    server.send('PATCH', URL, { id: 1 }).subscribe();
    server.all(URL, { a: undefined, b: 0 }).subscribe();

    const { body, headers } = respond('PATCH', URL).request;
    expect([body, headers.get('A'), headers.get('Content-Type')]).toEqual([
      { book: { id: 1 } },
      'b',
      'x/y+json',
    ]);
    expect(respond('GET', URL, []).request.urlWithParams).toBe(`${URL}?b=0`);
  });

  it('lets a write answer with the row, nothing or a word, but not with a web page', async () => {
    const save = () => client({ item: 'data' }).save('POST', URL, {});

    expect(await given(save(), { data: ROWS[0] })).toEqual(ROWS[0]);
    expect(await given(save(), null)).toBeUndefined();
    expect(await given(save(), 'Saved', { ...HTML, 'Content-Length': '5' })).toBeUndefined();
    expect(await given(save(), '<html>', HTML)).toContain('a web page');
  });
});
