import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { ROOT } from './folder.fixture.ts';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');

it('the manual shows the bearer recipe as its spec runs it', () => {
  const [, shown] = read('docs/deployment.md').match(/^## Bearer tokens.*?^```ts\n(.*?)^```/ms)!;
  assert.equal(shown, read('src/manual/bearer-tokens/token-store.ts'));
});
