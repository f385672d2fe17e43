import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { check } from 'prettier';
import { folderWith, ROOT } from '../../folder.fixture.ts';
import { APP, generate, ROUTES } from './schematics.fixture.ts';

describe('ng generate feature', () => {
  for (const name of ['book-shelves', 'bookShelves', 'BookShelves', 'BOOK_SHELVES']) {
    it(`names files, classes and the address alike for ${name}`, async () => {
      const { read } = await generate('feature', { name });
      assert.match(read('book-shelves/book-shelf.ts'), /interface BookShelf /);
      assert.match(read('book-shelves/book-shelves-store.ts'), /class BookShelvesStore /);
      assert.match(read('book-shelves/book-shelves-store.ts'), /'\/api\/book-shelves'/);
    });
  }

  it("gives each field a type and a control, and keeps the server's spelling", async () => {
    const fields = 'first_name:string, pageCount:number,is-read:boolean,due:date';
    const { read } = await generate('feature', { name: 'books', fields });
    assert.match(
      read('books/book.ts'),
      /first_name: string;.*pageCount: number \| null;.*isRead: boolean;.*due: string;/s,
    );
    assert.match(
      read('books/book-form.html'),
      /"First name".*"Page count".*appNumber.*"Due".*appDate.*"Is read".*"checkbox"/s,
    );
  });

  it('steps around words that the language or the generated code uses', async () => {
    assert.match((await generate('feature', { name: 'cases' })).read('cases/case.ts'), /caseItem:/);
    const { read } = await generate('feature', { name: 'components' });
    assert.match(read('components/component.ts'), /interface ComponentItem /);
    const inputs = await generate('feature', { name: 'text-inputs' });
    assert.match(inputs.read('text-inputs/text-input.ts'), /interface TextInputItem /);
  });

  it('takes another address, even that of a route of the API', async () => {
    const { read, warnings } = await generate('feature', { name: 'events', url: '/api/events/' });
    assert.match(read('events/events-store.ts'), /URL = '\/api\/events';/);
    assert.deepEqual(warnings, []);
  });

  it('warns of an address that ng serve does not forward', async () => {
    const { warnings } = await generate('feature', { name: 'books', url: '/v2/books' });
    assert.match(warnings.join(), /forwards only \/api/);
  });

  for (const [source, paths] of [
    [`const routes: Routes = [];`, ['books']],
    [`const routes = [{ path: 'a' } /* last */] satisfies Routes;`, ['a', 'books']],
    [
      `const routes = [{ path: 'a', children: [{ path: '**' }] }, { path: '**' }];`,
      ['a', 'books', '**'],
    ],
  ] as const) {
    it(`adds the route to ${source}`, async () => {
      const { tree } = await generate('feature', { name: 'books' }, { [ROUTES]: source });
      const code = tree.readText(ROUTES).replace(/(:| satisfies) Routes/, '');
      const routes = new Function(`${code} return routes;`)();
      assert.deepEqual(
        routes.map(({ path }) => path),
        paths,
      );
      assert.deepEqual(routes[paths.indexOf('books')].data, { nav: true });
    });
  }

  for (const [options, message, files] of [
    [{ name: 'Cart' }, /features\/cart already exists/],
    [{ name: 'about' }, /app\.routes\.ts already routes \/about/],
    [{ name: 'api' }, /proxy\.conf\.mjs already routes/],
    [{ name: 'events' }, /already a route, in server\/app\.ts\. Pass --url \/api\/my-events/],
    [{ name: 'orders' }, /already a route/],
    [{ name: 'Class' }, /"class" is a reserved word/],
    [{ name: '2fa' }, /start with a letter/],
    [{ name: 'shop/books' }, /cannot be a name/],
    [{ name: 'a'.repeat(51) }, /50 characters/],
    [{ fields: 'title' }, /"title" is not a field/],
    [{ fields: 'title:string,' }, /"" is not a field/],
    [{ fields: 'title:blob' }, /unknown type "blob"/],
    [{ fields: 'title:constructor' }, /unknown type/],
    [{ fields: `it's:string` }, /cannot be a field name/],
    [{ fields: 'dueOn:date,due_on:date' }, /given twice/],
    [{ fields: 'id:number' }, /the server assigns/],
    [{ fields: 'toString:string' }, /reserved/],
    [{ url: `/api/it's` }, /--url must be/],
    [{ url: '/api/books?all' }, /--url must be/],
    [{}, /must declare "const routes/, { [ROUTES]: 'export default [];' }],
  ] as const) {
    it(`refuses ${JSON.stringify(files ?? options)}`, () =>
      assert.rejects(generate('feature', { name: 'books', ...options }, files), message));
  }
});

describe('ng generate store', () => {
  it('writes a service and its spec alone, without doubling the suffix', async () => {
    const { tree, read } = await generate('store', { name: 'WishListStore' });
    assert.deepEqual(
      tree.files.filter((path) => !(path.slice(1) in APP)).sort(),
      ['spec.ts', 'ts'].map((end) => `/src/app/features/wish-list/wish-list-store.${end}`),
    );
    assert.match(read('wish-list/wish-list-store.ts'), /class WishListStore /);
  });

  it('refuses a name that is taken or reserved', async () => {
    await assert.rejects(generate('store', { name: 'cart' }), /cart-store\.ts already exists/);
    await assert.rejects(generate('store', { name: 'new' }), /reserved word/);
  });
});

describe('the CLI', () => {
  const cwd = folderWith({ ...APP, 'angular.json': readFileSync(join(ROOT, 'angular.json')) });
  for (const name of ['node_modules', 'tools']) {
    symlinkSync(join(ROOT, name), join(cwd, name), 'junction');
  }
  const cli = join(ROOT, 'node_modules/@angular/cli/bin/ng.js');
  const feature = (...args: string[]) =>
    spawnSync(process.execPath, [cli, 'generate', 'feature', ...args], { cwd, encoding: 'utf8' });
  const read = (path: string) => readFileSync(join(cwd, path), 'utf8');

  it('writes nothing on a dry run or an error, and otherwise formats what it writes', async () => {
    assert.match(feature('books', '--dry-run').stdout, /CREATE.*books-store\.ts/);
    assert.equal(feature('books', '--fields', 'title:blob').status, 1);
    assert.equal(existsSync(join(cwd, 'src/app/features/books')), false);
    assert.equal(read(ROUTES), APP[ROUTES]);

    assert.equal(feature('books').status, 0);
    assert.match(read(ROUTES), /features\/books\/books-routes/);
    assert.ok(await check(read('src/app/features/books/books-store.ts'), { parser: 'typescript' }));
  });
});
