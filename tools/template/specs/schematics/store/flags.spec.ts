import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { generate } from '../schematics.fixture.ts';

const storeWith = async (options: object) =>
  (await generate('store', { name: 'books', ...options })).read('books/books-store.ts');

describe("the flags for a server's shape", () => {
  it('default to bare arrays, id and PATCH', async () => {
    assert.match(
      await storeWith({ url: '/api/v2/books' }),
      /\({ id: 'id' }\).*server\.all\(URL\).*'PATCH'/s,
    );
  });

  it('set the id, the verb and the envelopes', async () => {
    const flags = {
      id: '_id',
      update: 'PUT',
      envelope: 'a.b',
      itemEnvelope: 'c',
      requestEnvelope: 'd',
    };
    assert.match(
      await storeWith(flags),
      /{ id: '_id', rows: 'a.b', item: 'c', request: 'd' }.*book\._id.*'PUT', urlOf\(id\), { \.\.\.row, \.\.\.changes }/s,
    );
  });

  it('page by offset as the dev API does, unless told otherwise', async () => {
    assert.match(
      await storeWith({ paging: 'offset' }),
      /rows: 'rows', total: 'total'.*search: search.*offset: \(page - 1\) \* PAGE_SIZE, limit: PAGE_SIZE/s,
    );
    const flags = {
      paging: 'page',
      pageParam: '_page',
      firstPage: 0,
      sizeParam: 'none',
      params: 'a=b c',
    };
    assert.match(await storeWith(flags), /page\(URL, { a: 'b c', _page: page - 1 }, page\)/);
  });

  for (const [options, message] of [
    [{ update: 'merge' }, /--update must be one of patch, put, post/],
    [{ paging: 'endless' }, /--paging must be one of/],
    [{ paging: 'cursor' }, /needs --next/],
    [{ paging: 'offset', sizeParam: 'none' }, /needs --size-param/],
    [{ paging: 'page', pageSize: 0 }, /whole number from 1/],
    [{ paging: 'page', firstPage: 2 }, /0 or 1/],
    [{ searchParam: 'q' }, /--search-param needs --paging/],
    [{ params: 'open' }, /--params must be like/],
  ] as const) {
    it(`refuse ${JSON.stringify(options)}`, () => assert.rejects(storeWith(options), message));
  }
});
