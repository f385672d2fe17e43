import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import ts from 'typescript';
import { APP, generate } from './schematics.fixture.ts';

const plain = (options: object) => generate('store', { name: 'books', plain: true, ...options });
const FILES = ['books/books-store.ts', 'books/books-store.spec.ts'];

describe('ng generate store --plain', () => {
  it('writes a service and its spec alone, which import only Angular and RxJS', async () => {
    const { tree, read, warnings } = await plain({ name: 'BooksStore' });
    assert.deepEqual(
      tree.files.filter((path) => !(path.slice(1) in APP)).sort(),
      FILES.map((file) => `/src/app/features/${file}`).sort(),
    );
    const others = FILES.flatMap((file) => ts.preProcessFile(read(file)).importedFiles)
      .map(({ fileName }) => fileName)
      .filter((name) => !/^(@angular\/|rxjs$)/.test(name));
    assert.deepEqual(others, ['./books-store']);
    assert.deepEqual(warnings, []);
  });

  for (const [options, address] of [
    [{}, '/api/books'],
    [{ url: '/api/events/' }, '/api/events'],
    [{ url: '/api/it%27s' }, '/api/it%27s'],
    [{ url: 'http://localhost:3000/v2/books' }, 'http://localhost:3000/v2/books'],
  ] as const) {
    it(`uses ${address} in the service and the spec`, async () => {
      const { read } = await plain(options);
      for (const file of FILES) assert.ok(read(file).includes(`const URL = '${address}';`));
    });
  }

  it('warns of an address that ng serve does not forward', async () => {
    assert.match((await plain({ url: '/v2/books' })).warnings.join(), /forwards only \/api/);
  });

  for (const text of [
    "it's",
    'a"b',
    'a`b',
    '${a}',
    'a\\',
    'a\nb',
    'a\n',
    '<%= a %>',
    'a?b',
    'a#b',
  ]) {
    it(`refuses ${JSON.stringify(text)} in a name or an address`, async () => {
      await assert.rejects(plain({ name: text }), /cannot be a name/);
      await assert.rejects(plain({ url: `/api/${text}` }), /--url must be.*Percent-encode/s);
    });
  }

  for (const [options, message] of [
    [{ url: '' }, /--url must be/],
    [{ url: 'api/books' }, /--url must be/],
    [{ url: '//localhost/books' }, /--url must be/],
    [{ name: 'events' }, /already a route, in server\/app\.ts\. Pass --url \/api\/my-events/],
    [{ name: 'cart' }, /cart-store\.ts already exists/],
    [{ id: 'slug' }, /--plain takes only --url. Leave it out to use --id/],
  ] as const) {
    it(`refuses ${JSON.stringify(options)}`, () => assert.rejects(plain(options), message));
  }

  it("leaves the name of an API's route to a store that makes no requests", async () => {
    const { read } = await generate('store', { name: 'events' });
    assert.match(read('events/events-store.ts'), /createStore/);
  });
});
