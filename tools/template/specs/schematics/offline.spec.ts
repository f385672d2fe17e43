import assert from 'node:assert/strict';
import { test } from 'node:test';
import { generate } from './schematics.fixture.ts';

const CONFIG = 'src/app/app.config.ts';
const APP = {
  [CONFIG]: `import { provideStateDefaults } from '@state';
    const route = { providers: [] };
    export const appConfig = { providers: [provideStateDefaults({})] };`,
  'server/idempotency.ts': '',
};
const RELIES_ON_KEYS = /^\s*idempotent: true, \/\/ The dev API honours/m;

test('--offline sets the app up once, and names each store there', async () => {
  const first = await generate('feature', { name: 'books', offline: true }, APP);
  const app = { ...APP, [CONFIG]: first.tree.readText(CONFIG) };
  const config = (await generate('store', { name: 'pens', offline: true }, app)).tree.readText(
    CONFIG,
  );

  assert.equal(config.match(/provideOffline\b/g).length, 2);
  assert.match(config, /appConfig = { providers: \[provideOffline\(/);
  assert.match(config, /'pens': .*m\.PensStore\),\s*'books': .*books\/books-store/);
  assert.match(first.read('books/books-page.html'), /<app-unsaved-mark/);
});

test('--offline counts on idempotency keys only with the dev API', async () => {
  const storeOf = async (options, files) =>
    (await generate('feature', { name: 'books', offline: true, ...options }, files)).read(
      'books/books-store.ts',
    );

  assert.match(await storeOf({}, APP), RELIES_ON_KEYS);
  assert.doesNotMatch(await storeOf({ url: '/api/v2/books' }, APP), RELIES_ON_KEYS);
  assert.doesNotMatch(await storeOf({}, { [CONFIG]: APP[CONFIG] }), RELIES_ON_KEYS);
});

test('--offline says what the app lacks', async () => {
  await assert.rejects(
    generate('feature', { name: 'books', offline: true }, { [CONFIG]: 'export {};' }),
    /Cannot add working offline: src\/app\/app.config.ts must have "providers/,
  );
});

test('a feature without the flag has nothing of it', async () => {
  const { tree, read } = await generate('feature', { name: 'books' }, APP);
  assert.equal(tree.readText(CONFIG), APP[CONFIG]);
  assert.doesNotMatch(
    read('books/books-store.ts') + read('books/books-page.ts'),
    /offline|unsaved/i,
  );
});
