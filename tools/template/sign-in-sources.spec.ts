import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { SHELL } from './specs/schematics/auth/shell.fixture.ts';
import { generate } from './specs/schematics/schematics.fixture.ts';
import { withoutMarked } from './lean/markers.mjs';
import { formatted, signInSources } from './sign-in-sources.ts';

for (const [bearer, sources] of [
  [false, "the demo's sign-in, less what is marked"],
  [true, 'the bearer files whose spec runs here'],
] as const) {
  it(`ng generate auth writes ${sources}`, async () => {
    const { tree } = await generate('auth', { bearer }, SHELL);
    assert.ok(signInSources(bearer).length);
    for (const [path, text] of signInSources(bearer)) {
      const [written, here] = [tree.readText(path), text].map((code) => formatted(path, code));
      assert.equal(await written, await here, `Make the same change to the template of ${path}.`);
    }
  });
}

it('ng generate auth finds its places in the real shell, once the demo is out of it', async () => {
  const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
  const shell = Object.keys(SHELL).map((path) => [path, withoutMarked(read(path), path, 'demo')]);
  const { tree } = await generate('auth', {}, Object.fromEntries(shell));
  assert.match(tree.readText('src/app/app.html'), /<app-account-menu \/>/);
});

it('ng generate auth refuses an app that still has the demo', () =>
  assert.rejects(
    generate('auth', {}, { ...SHELL, 'src/app/demo/demo.routes.ts': '' }),
    /Run "npm run remove-demo" first/,
  ));
