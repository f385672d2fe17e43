import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  array,
  books,
  inferred,
  integer,
  object,
  query,
  read,
  ref,
  string,
  write,
} from './documents.fixture.ts';

const rows = array(ref('Book'));
/** Without the members that are undefined. */
const defined = (value: unknown) => JSON.parse(JSON.stringify(value ?? null));

describe('the operations of a resource', () => {
  it('are found without a guess in a plain API', () => {
    const { urls, updateVerb, paging, shape, answers, warnings } = inferred(books());
    const item = '/api/books/{id}';
    assert.deepEqual(urls, {
      list: '/api/books',
      create: '/api/books',
      get: item,
      update: item,
      remove: item,
    });
    assert.deepEqual([updateVerb, paging, defined(shape), warnings], ['PATCH', undefined, {}, '']);
    assert.deepEqual(answers, { create: true, update: true });
  });

  it('keep their trailing slashes, however --path is spelt', () => {
    const paths = { '/books/': { get: read(rows) }, '/books/{pk}/': { delete: {} } };
    const document = { ...books({ paths }), servers: [{ url: 'https://example.com/v1' }] };
    for (const path of ['/books', 'books/', '/books/{id}', '/v1/books']) {
      assert.deepEqual(defined(inferred(document, { path }).urls), {
        list: '/books/',
        remove: '/books/{id}/',
      });
    }
  });

  it('may have a verb in their paths, and the id in the body', () => {
    const paths = {
      '/book/list': { get: read(rows) },
      '/book/create': { post: write(ref('NewBook'), integer) },
      '/book/update': { put: write(ref('Book')) },
      '/book/delete/{id}': { delete: {} },
    };
    const { urls, answers, warnings } = inferred(books({ paths }), { path: '/book' });
    assert.deepEqual(defined(urls), {
      list: '/book/list',
      create: '/book/create',
      update: '/book/update',
      remove: '/book/delete/{id}',
    });
    assert.deepEqual(answers, { create: false, update: false });
    assert.match(
      warnings,
      /Guessed: GET \/book\/list lists the rows. Override it with --list-path/,
    );
  });

  it('prefer PATCH, unless it takes a JSON Patch or --update says otherwise', () => {
    const put = write(ref('NewBook'));
    assert.equal(inferred(books({ item: { put } })).updateVerb, 'PATCH');
    assert.equal(inferred(books({ item: { put } }), { update: 'put' }).updateVerb, 'PUT');
    const patch = write(array(object({ op: string })));
    assert.equal(inferred(books({ item: { put, patch } })).updateVerb, 'PUT');
  });

  it('send a merge patch as one, and leave out a write that takes no JSON', () => {
    const taking = (type: string) => ({
      requestBody: { content: { [type]: { schema: ref('NewBook') } } },
    });
    const { shape, urls, warnings } = inferred(
      books({
        list: { post: taking('multipart/form-data') },
        item: { patch: taking('application/merge-patch+json') },
      }),
    );
    assert.deepEqual(shape.mediaTypes, { PATCH: 'application/merge-patch+json' });
    assert.equal(urls.create, undefined);
    assert.match(warnings, /Left out: adding, as POST \/api\/books takes no JSON/);
  });

  it('leave out adding when it needs what no form can give', () => {
    const NewBook = object({ title: string, author: object({ name: string }, ['name']) }, [
      'author',
    ]);
    const { urls, fields, warnings } = inferred(books({ schemas: { NewBook } }));
    assert.deepEqual(
      [urls.create, fields[0].onCreate, fields[0].onUpdate],
      [undefined, false, true],
    );
    assert.match(warnings, /requires "author"/);
  });
});

describe('the id', () => {
  for (const [parameter, keys, id, isGuess] of [
    ['slug', ['id', 'slug'], 'slug', false],
    ['book_id', ['_id', 'id'], 'id', false],
    ['bookKey', ['_id', 'key'], 'key', false],
    ['id', ['bookId', 'title'], 'bookId', false],
    ['id', ['_id'], '_id', false],
    ['pk', ['id'], 'id', true],
    ['id', ['uuid', 'title'], 'uuid', true],
  ] as const) {
    it(`is ${id} for {${parameter}} and rows of ${keys}`, () => {
      const row = object(Object.fromEntries(keys.map((key) => [key, string])));
      const paths = {
        '/api/books': { get: read(array(row)) },
        [`/api/books/{${parameter}}`]: { delete: {} },
      };
      const result = inferred(books({ paths }));
      assert.deepEqual([result.id, result.warnings.includes('--id')], [id, isGuess]);
    });
  }

  it('is asked for when nothing fits', () => {
    const document = books({ schemas: { Book: object({ isbn: string, title: string }) } });
    assert.throws(() => inferred(document), /Pass --id with one of: isbn, title/);
    assert.equal(inferred(document, { id: 'isbn' }).id, 'isbn');
  });
});

describe('envelopes', () => {
  it('are found round lists, rows and requests', () => {
    const wrapped = write(object({ book: ref('NewBook') }), object({ data: ref('Book') }));
    const get = read(object({ errors: array(object({})), data: object({ books: rows }) }));
    const document = books({
      list: { get, post: wrapped },
      item: { get: read(object({ data: ref('Book') })), patch: wrapped },
    });
    const { shape, fields } = inferred(document);
    assert.deepEqual(defined(shape), { rows: 'data.books', item: 'data', request: 'book' });
    assert.deepEqual(
      fields.map(({ key }) => key),
      ['title'],
    );
    assert.deepEqual(defined(inferred(document, { envelope: 'x', itemEnvelope: 'none' }).shape), {
      rows: 'x',
      request: 'book',
    });
  });

  it('are not confused with a row that holds another of its kind', () => {
    const Book = object({ id: integer, title: string, sequel: ref('Book') });
    assert.equal(inferred(books({ schemas: { Book } })).shape.item, undefined);
  });

  it('may be an allOf that gives a type to an open property', () => {
    const answer = { allOf: [object({ data: {} }), object({ data: rows })] };
    assert.equal(inferred(books({ list: { get: read(answer) } })).shape.rows, 'data');
  });

  it('are guessed to be absent from a list that is not described', () => {
    const { id, warnings } = inferred(books({ list: { get: read({}) } }));
    assert.equal(id, 'id');
    assert.match(
      warnings,
      /bare list. Override it with --envelope[^]*taken from GET \/api\/books\/{id}/,
    );
  });
});

describe('paging', () => {
  const paged = (answer: object, ...parameters: object[]) =>
    inferred(books({ list: { get: read(object({ items: rows, ...answer }), ...parameters) } }));

  it('goes by offset, within the largest page, and searches', () => {
    const limit = query('limit', { ...integer, maximum: 10 });
    const { paging, shape, searchParam } = paged(
      { meta: object({ total: integer }) },
      query('skip'),
      limit,
      query('q', string),
    );
    assert.deepEqual(paging, {
      by: 'offset',
      param: 'skip',
      first: 1,
      sizeParam: 'limit',
      size: 10,
    });
    assert.deepEqual([shape.total, searchParam], ['meta.total', 'q']);
  });

  it('takes the first page from the parameter, or says that it guessed', () => {
    assert.equal(paged({}, query('page', { ...integer, default: 0 })).paging?.first, 0);
    assert.equal(paged({}, query('page', integer, { description: 'Zero-based' })).paging?.first, 0);
    const { paging, warnings } = paged({}, query('page'));
    assert.equal(paging?.first, 1);
    assert.match(warnings, /--first-page 0/);
  });

  it('follows `next` where the server decides how long a page is', () => {
    const { paging, shape } = paged({ count: integer, next: string }, query('page'));
    assert.deepEqual([paging?.size, shape.total, shape.next], [undefined, 'count', 'next']);
  });

  it('finds a total that is named after the rows', () => {
    assert.equal(paged({ itemsCount: integer }, query('page')).shape.total, 'itemsCount');
  });

  it('goes by cursor', () => {
    const { paging, shape } = paged({ nextPageToken: string }, query('pageToken', string));
    assert.deepEqual(
      [paging?.by, paging?.param, shape.next],
      ['cursor', 'pageToken', 'nextPageToken'],
    );
    assert.equal(
      paged({ has_more: { type: 'boolean' } }, query('starting_after', string)).shape.next,
      'has_more',
    );
  });

  it("follows the next page's address where no parameter is described", () => {
    const { paging, shape, warnings } = paged({ links: object({ next: string }) });
    assert.deepEqual([paging?.by, shape.next], ['cursor', 'links.next']);
    assert.match(warnings, /"links.next" is the address of the next page/);
  });

  it('finds its parameters inside an object', () => {
    const pageable = query(
      'pageable',
      object({ page: { ...integer, minimum: 0 }, size: integer }),
      { required: true },
    );
    const { paging, listParams } = paged({}, pageable);
    assert.deepEqual(
      [paging?.param, paging?.first, paging?.sizeParam, listParams],
      ['page', 0, 'size', {}],
    );
  });
});

describe('required parameters', () => {
  const required = { required: true };

  it('get a value, which a new row shares', () => {
    const document = books({
      list: {
        get: read(rows, query('ShelfId', integer, required), {
          ...query('X-Version', { enum: ['2'] }, required),
          in: 'header',
        }),
      },
      schemas: { NewBook: object({ title: string, shelfId: integer }) },
    });
    assert.match(
      inferred(document).warnings,
      /ShelfId is 1. Override it with --params "ShelfId=VALUE"/,
    );
    const { listParams, fixed, fields, shape } = inferred(document, { params: 'ShelfId=7' });
    assert.deepEqual(
      [listParams, [...fixed], fields.length],
      [{ ShelfId: '7' }, [['shelfId', 7]], 1],
    );
    assert.deepEqual(shape.headers, { 'X-Version': '2' });
  });

  it('cost only the Delete button if they are for that alone', () => {
    const remove = { parameters: [query('stamp', string, required)] };
    const { urls, warnings } = inferred(books({ item: { delete: remove } }));
    assert.equal(urls.remove, undefined);
    assert.match(warnings, /Left out: deleting, as DELETE .* requires "stamp"/);
  });

  it('are asked for when the document suggests nothing', () => {
    const path = '/shops/{shop}/books';
    const document = books({
      paths: { [path]: { get: read(rows) }, [`${path}/{id}`]: { delete: {} } },
    });
    assert.throws(() => inferred(document, { path }), /Pass --params "shop=VALUE"/);
    const { urls, listParams } = inferred(document, { path, params: 'shop=a/b' });
    assert.deepEqual([urls.remove, listParams], ['/shops/a%2Fb/books/{id}', {}]);
  });
});

describe('fields', () => {
  const fieldFor = (schema: object, required: string[] = []) =>
    inferred(
      books({
        schemas: {
          NewBook: object({ title: string, x: schema }, required),
          Kind: { enum: ['a', 'b'] },
        },
      }),
    ).fields.find(({ key }) => key === 'x');

  for (const [schema, expected] of [
    [
      { anyOf: [{ ...string, maxLength: 9 }, { type: 'null' }] },
      { type: 'string', maxLength: 9, nullable: true },
    ],
    [
      { type: ['string', 'null'], format: 'date' },
      { type: 'date', nullable: true },
    ],
    [
      { oneOf: [ref('Kind'), { enum: [''] }, { enum: [null] }] },
      { values: ['a', 'b'], nullable: true },
    ],
    [
      { ...integer, exclusiveMinimum: 0, maximum: 9, exclusiveMaximum: true },
      { min: 1, max: 8 },
    ],
    [{ ...string, pattern: '\\A\\\\z\\z' }, { pattern: '^\\\\z$' }],
    [
      { ...array(string), minItems: 2 },
      { type: 'list', minLength: 2 },
    ],
  ] as const) {
    it(`reads ${JSON.stringify(schema)}`, () =>
      assert.partialDeepStrictEqual(fieldFor(schema), expected));
  }

  it('requires only what may be neither missing, null nor empty', () => {
    const optional = [string, { ...string, nullable: true }, array(string)].map(
      (x) => fieldFor(x, ['x'])?.optional,
    );
    assert.deepEqual(optional, [false, true, true]);
  });

  it('differ between the list, the detail, adding and editing', () => {
    const { fields, hasDetail } = inferred(
      books({
        item: {
          get: read(object({ id: integer, title: string, blurb: string })),
          patch: write(object({ blurb: string })),
        },
        schemas: { Book: object({ id: integer, title: string, sold: integer }) },
      }),
    );
    assert.deepEqual(
      fields.map(({ key, inTable, onCreate, onUpdate }) => [key, inTable, onCreate, onUpdate]),
      [
        ['title', true, true, false],
        ['blurb', false, false, true],
        ['sold', true, false, false],
      ],
    );
    assert.equal(hasDetail, true);
  });

  it('do not edit a list that is written as names but read as objects', () => {
    const Book = object({
      id: integer,
      title: string,
      tags: array({ oneOf: [string, object({ name: string })] }),
    });
    const NewBook = object({ title: string, tags: array(string) });
    const tags = inferred(books({ schemas: { Book, NewBook } })).fields.find(
      ({ key }) => key === 'tags',
    );
    assert.deepEqual([tags?.onCreate, tags?.onUpdate, tags?.inTable], [true, false, false]);
  });

  it('include an id that the client has to choose, though only for adding', () => {
    const NewBook = object({ id: integer, title: string }, ['id']);
    const id = inferred(books({ schemas: { NewBook } })).fields.find(({ key }) => key === 'id');
    assert.deepEqual([id?.onCreate, id?.onUpdate], [true, false]);
  });

  it('leave to the server what it sets, in a schema that serves for everything', () => {
    const Book = object({
      id: integer,
      title: string,
      createdAt: string,
      slug: { ...string, readOnly: true },
    });
    const { fields } = inferred(books({ schemas: { Book, NewBook: ref('Book') } }));
    assert.deepEqual(
      fields.filter(({ onCreate }) => onCreate).map(({ key }) => key),
      ['title'],
    );
  });
});
