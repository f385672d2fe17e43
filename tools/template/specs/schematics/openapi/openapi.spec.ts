import assert from 'node:assert/strict';
import { truncateSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { describe, it } from 'node:test';
import ts from 'typescript';
import { APP, generate } from '../schematics.fixture.ts';
import {
  array,
  books,
  fileWith,
  integer,
  object,
  read,
  ref,
  string,
  write,
} from './documents.fixture.ts';

const feature = (document: object | string, options = {}, name?: string) =>
  generate('feature', {
    name: 'books',
    openapi: fileWith(document, name),
    path: '/api/books',
    ...options,
  });

const SWAGGER = `
swagger: 2.0
basePath: /v2
x-shared: &text { type: string }
paths:
  /books:
    get:
      parameters: [{ name: since, in: query, required: true, type: string, default: 2030-01-01 }]
      responses: { 200: { schema: { type: array, items: { $ref: '#/definitions/shop.Book' } } } }
    post:
      parameters: [{ name: body, in: body, schema: { $ref: '#/definitions/shop.Book' } }]
definitions:
  shop.Book: { properties: { id: *text, title: { <<: *text, maxLength: 40 } } }
`;

describe('ng generate --openapi', () => {
  it('reads Swagger in YAML, and says how to reach a server that is not below /api', async () => {
    const { read, warnings } = await feature(SWAGGER, { path: '/books' }, 'api.yaml');
    assert.match(read('books/books-store.ts'), /'\/api\/v2\/books'.*since: '2030-01-01'.*'POST'/s);
    assert.doesNotMatch(read('books/books-store.ts'), /update:|remove:/);
    assert.match(read('books/book-form.ts'), /maxLength\(.*40/);
    assert.match(warnings.join('\n'), /API_URL=http:\/\/localhost:PORT\/,[^]*Left out: editing/);
  });

  it('reads a file that PowerShell saved, and takes another address', async () => {
    const file = Buffer.from(`\uFEFF${JSON.stringify(books())}`, 'utf16le');
    const { read } = await feature(file, { url: 'https://example.com/shelf' });
    assert.match(read('books/books-store.ts'), /URL = 'https:\/\/example.com\/shelf'/);
  });

  it('lists the resources without --path, and writes nothing', async () => {
    const me = { get: read(object({ id: integer, roles: array(object({})) })) };
    const document = books({
      paths: { ...books().paths, '/api/me': me, '/api/tags': { get: read(array(ref('Book'))) } },
    });
    const { tree, warnings } = await feature(document, { path: undefined });
    assert.match(
      warnings.join(),
      /--path:\n {2}\/api\/books {2}list, add, edit, delete\n {2}\/api\/tags {3}list$/,
    );
    assert.equal(tree.files.length, Object.keys(APP).length);
  });

  it('writes a store without a page', async () => {
    const { tree } = await generate('store', {
      name: 'books',
      openapi: fileWith(books()),
      path: '/api/books',
    });
    assert.deepEqual(tree.getDir('src/app/features/books').subfiles.toSorted(), [
      'book.ts',
      'books-api.gen.ts',
      'books-store.spec.ts',
      'books-store.ts',
      'books.fixture.ts',
    ]);
  });

  it('repeats in a PUT what the form does not show, but no file and nothing read-only', async () => {
    const Book = object({
      id: { ...integer, readOnly: true },
      title: string,
      cover: { ...string, format: 'binary' },
      shelf: object({ row: integer }),
    });
    const document = books({
      item: { patch: undefined, put: write(ref('Book')) },
      schemas: { Book },
    });
    const { read } = await feature(document);
    assert.match(read('books/book.ts'), /keptOf.*return { title: row.title, shelf: row.shelf }/s);
  });

  it('never edits or drops the id of an update that has it only in the body', async () => {
    for (const code of [string, { ...string, readOnly: true }]) {
      const paths = { '/api/books': { get: read(array(ref('Book'))), put: write(ref('Book')) } };
      const { read: file, warnings } = await feature(
        books({ paths, schemas: { Book: object({ code, title: string }) } }),
      );
      assert.match(file('books/book.ts'), /keptOf.*code: row.code/s);
      assert.match(warnings.join(), /PUT \/api\/books, with title\n/);
    }
  });

  it('empties a field in the way that its schema allows', async () => {
    const Book = object({
      id: integer,
      size: { enum: ['s', ''] },
      due: { ...string, nullable: true },
      note: string,
    });
    const { read } = await feature(books({ schemas: { Book, NewBook: ref('Book') } }));
    const model = read('books/book.ts');
    assert.match(model, /size: \(row.size \|\| null\)/);
    assert.match(
      model,
      /changes.size === null && { size: '' }.*changes.due === '' && { due: null }\) }/,
    );
  });

  it('starts a new row with the boxes ticked that the server would tick', async () => {
    const NewBook = object({ lent: { type: 'boolean', default: true } });
    const { read } = await feature(books({ schemas: { NewBook } }));
    assert.match(read('books/book.ts'), /lent: row.lent \?\? true/);
    assert.match(read('books/book-form.ts'), /BLANK = fieldsOf\({}\)/);
  });

  it('writes only the types that the resource needs, and refreshes them alone', async () => {
    const schemas = {
      Book: object({ id: integer, title: string, by: ref('shop.Author') }),
      'shop.Author': object({ wrote: array(ref('shop.Author')) }),
      Unused: object({ a: string }),
    };
    const openapi = fileWith(books({ schemas }));
    const first = await generate('store', { name: 'books', openapi, path: '/api/books' });
    const types = first.read('books/books-api.gen.ts');
    assert.deepEqual(types.match(/(?<=export type )\w+/g), [
      'Row',
      'Create',
      'Update',
      'ShopAuthor',
    ]);

    writeFileSync(
      openapi,
      JSON.stringify(books({ schemas: { Book: object({ id: string, isbn: string }) } })),
    );
    const files = {
      'src/app/features/books/books-api.gen.ts': types,
      'src/app/features/books/book.ts': 'mine',
    };
    const { read } = await generate('api-types', { name: 'books' }, files);
    assert.match(read('books/books-api.gen.ts'), /Row = {\s+id: string;\s+isbn\?: string;\s+}/);
    assert.equal(read('books/book.ts'), 'mine');
    await assert.rejects(generate('api-types', { name: 'cart' }), /only --openapi makes one/);
  });

  it("keeps the document's text as text", async () => {
    const text = 'x\'"`${leak()}{{leak()}}*/leak()/*\\\n\u2028leak()<%= leak() %><b>\u001b[2J';
    const Book = object({
      id: integer,
      [text]: { ...string, description: text, pattern: text },
      kind: { enum: [text, 'b'] },
      more: ref(text.replaceAll('/', '')),
    });
    const path = `/api/${text.replace(/[{}/]/g, '')}`;
    const paths = {
      [path]: { get: read(object({ [text]: array(ref('Book')) })), post: write(ref('Book')) },
      [`${path}/{id}`]: { put: write(ref('Book')) },
    };
    const { tree, warnings } = await feature(
      books({ paths, schemas: { Book, [text.replaceAll('/', '')]: object({ [text]: string }) } }),
      { path },
    );

    for (const file of tree.files.filter((file) => file.includes('/books/'))) {
      const code = tree.readText(file);
      if (file.endsWith('.html')) {
        assert.doesNotMatch(code, /{{leak|<b>/, file);
        continue;
      }
      const visit = (node: ts.Node): void => {
        assert.ok(!ts.isIdentifier(node) || node.text !== 'leak', file);
        node.forEachChild(visit);
      };
      visit(ts.createSourceFile(file, code, ts.ScriptTarget.Latest));
      assert.deepEqual(ts.transpileModule(code, { reportDiagnostics: true }).diagnostics, [], file);
    }
    assert.ok(!warnings.join().includes('\u001b'));
  });

  it('follows no remote reference', async (context) => {
    let requests = 0;
    const server = createServer((_, response) => response.end(`${++requests}`));
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    context.after(() => server.close());
    const remote = { $ref: `http://127.0.0.1:${(server.address() as AddressInfo).port}/a.json` };

    const Book = object({ id: integer, title: string, author: remote });
    const { read, warnings } = await feature(books({ schemas: { Book } }));
    assert.match(read('books/books-api.gen.ts'), /author\?: unknown/);
    assert.match(warnings.join(), /Not followed: \$ref to http/);
    await assert.rejects(
      feature(books({ schemas: { Book: remote, NewBook: remote } })),
      /Not followed/,
    );
    assert.equal(requests, 0);
  });

  it('comes to an end on aliases and references that do not', async () => {
    const levels = Array.from(
      { length: 40 },
      (_, n) => `l${n + 1}: &l${n + 1} { properties: { a: *l${n}, b: *l${n} } }`,
    );
    const yaml = [
      'l0: &l0 { type: string }',
      ...levels,
      SWAGGER.replace('id: *text', "id: *text, deep: *l40, loop: { $ref: '#/loop' }"),
      "loop: { $ref: '#/loop' }",
    ];
    const { read } = await feature(yaml.join('\n'), { path: '/books' }, 'api.yaml');
    assert.match(read('books/books-api.gen.ts'), /loop\?: unknown/);
  });

  it('refuses a file of over 30 MB without reading it', async () => {
    const openapi = fileWith('');
    truncateSync(openapi, 31 * 1024 * 1024);
    await assert.rejects(feature('', { openapi }), /over 30 MB/);
  });

  for (const [document, options, message] of [
    ['{ "openapi": ', {}, /cannot be read as JSON or YAML/],
    ['[]', {}, /no "openapi" or "swagger" key/],
    [{ swagger: '1.2' }, {}, /of version 1.2/],
    [{ openapi: '3.0.0', paths: null }, { path: undefined }, /has no resources/],
    [books(), { openapi: 'missing.yaml' }, /There is no file missing.yaml/],
    [books(), { openapi: 'https://example.com/api.json' }, /takes a file/],
    [books(), { openapi: undefined }, /--path needs --openapi/],
    [books(), { path: '/api/pets' }, /has no path \/api\/pets/],
    [books(), { listPath: '/api/all' }, /has no GET \/api\/all/],
    [books(), { fields: 'a:string' }, /Leave out --fields/],
    [books({ list: { get: undefined } }), {}, /Nothing lists the rows.*--list-path/],
  ] as const) {
    it(`refuses with ${message}`, () => assert.rejects(feature(document, options), message));
  }
});
