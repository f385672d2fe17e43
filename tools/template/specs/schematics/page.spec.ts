import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Lexer, parseTemplate } from '@angular/compiler';
import { field } from '../../../schematics/feature/field.ts';
import { parseFields } from '../../../schematics/feature/parse-fields.ts';
import { dot, htmlInput, htmlText, quote } from '../../../schematics/feature/quote.ts';
import { rulesOf } from '../../../schematics/feature/rules.ts';
import { generate } from './schematics.fixture.ts';

describe('--fields', () => {
  it('takes the mark of an optional field on its name or on its type', () => {
    const fields = parseFields('a?:text, b:date?, c:int');
    assert.deepEqual(
      fields.map(({ type, optional }) => [type, optional]),
      [
        ['text', true],
        ['date', true],
        ['integer', false],
      ],
    );
  });

  it('requires only the numbers and the first string of a basic list with no mark', () => {
    const required = (list: string) =>
      parseFields(list).flatMap(({ key, optional }) => (optional ? [] : [key]));
    assert.deepEqual(required('a:date,b:string,c:string,d:number'), ['b', 'd']);
    assert.deepEqual(required('a:date,b:string,c:string,d?:number'), ['a', 'b', 'c']);
  });

  it('takes the values of an enum with bars or commas', () => {
    const fields = parseFields('a:enum(x|y z),b:enum(1:1, 16:9)?,c:list');
    assert.deepEqual(
      fields.map(({ values }) => values),
      [['x', 'y z'], ['1:1', '16:9'], undefined],
    );
  });

  for (const [fields, message] of [
    ['status:enum', /Give "status" its values/],
    ['status:enum(a|a)', /each once/],
    ['status:enum(a|)', /each once/],
    ['status:enum(a', /is not a field/],
    ['title:string(20)', /takes nothing in brackets/],
    ['author:ref', /Name the feature/],
    ['author:ref(authors)', /no feature "authors".*Generate it first/],
    ['item:ref(cart)', /needs a public createCollection/],
  ] as const) {
    it(`refuses ${fields}`, () => {
      const files = { 'src/app/features/cart/cart-store.ts': 'export class CartStore {}' };
      return assert.rejects(generate('feature', { name: 'books', fields }, files), message);
    });
  }

  it('reads the id, the heading and the paging of the feature that a ref points to', async () => {
    const people = {
      name: 'people',
      fields: 'age:integer,nick:string',
      id: 'uuid',
      paging: 'offset',
    };
    const { tree } = await generate('feature', people);
    const files = Object.fromEntries(
      tree.files.map((path) => [path.slice(1), tree.readText(path)]),
    );
    const fields = 'owner_id:ref(people),reader_id?:ref(people)';
    const { read } = await generate('feature', { name: 'books', fields }, files);

    assert.equal(read('books/books-page.ts').match(/choicesFrom\(/g)?.length, 1);
    assert.match(read('books/books-page.ts'), /search: '', page.*row\.uuid, label: row\.nick/s);
    assert.match(read('books/book-form.html'), /label="Owner".*label="Reader" hint="Optional"/s);
  });

  it('shows the title of a row of a feature that was written by hand', async () => {
    const files = {
      'src/app/features/recipes/recipes-store.ts': `interface Recipe { id: string; title: string; }
        readonly recipes = createCollection({ id: (recipe: Recipe) => recipe.id, list: () => all });`,
    };
    const { read } = await generate('feature', { name: 'steps', fields: 'of:ref(recipes)' }, files);
    assert.match(read('steps/steps-page.ts'), /label: row\.title/);
  });
});

describe('text from a document', () => {
  for (const text of [
    `it's "x"`,
    '{{ 1 }} @if (a) {',
    '</p>&amp;<b>',
    '`${a}` \\',
    'a\n\u2028😀',
  ]) {
    it(`stays text: ${JSON.stringify(text)}`, () => {
      assert.equal(new Function(`return ${quote(text)}`)(), text);
      assert.deepEqual(
        new Lexer().tokenize(quote(text)).map(({ strValue }) => strValue),
        [text],
      );

      const html = `<a ${htmlInput('b', text)} [c]="row${dot(text)}">${htmlText(text)}</a>`;
      const { errors, nodes } = parseTemplate(html, 'page.html');
      assert.equal(errors, null);
      assert.equal(nodes.length, 1);
    });
  }

  it('leaves to the server a pattern that JavaScript would misread', () => {
    const rules = (pattern: string) =>
      rulesOf(field('code', 'string', { optional: true, pattern }), true).map(({ code }) => code);
    assert.deepEqual(['(?P<a>x)', '\\A\\d+\\Z', '[[:alpha:]]'].flatMap(rules), []);
    assert.deepEqual(rules('^\\p{L}"$'), ['pattern(path.code, RegExp("^\\\\p{L}\\"$","u"));']);
  });
});
