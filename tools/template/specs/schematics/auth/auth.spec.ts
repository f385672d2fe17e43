import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { describe, it } from 'node:test';
import ts from 'typescript';
import { generate } from '../schematics.fixture.ts';
import { SHELL } from './shell.fixture.ts';

const auth = (options = {}, files = {}) => generate('auth', options, { ...SHELL, ...files });

describe('ng generate auth', () => {
  it('wires itself in, ahead of what is there', async () => {
    const { tree } = await auth();
    for (const [path, code] of Object.entries({
      'src/app/app.config.ts': /\[authInterceptor,mine\]/,
      'src/app/app.routes.ts': /path: 'sign-in'.*path: '\*\*'/s,
      'src/app/app.ts': /\[AccountMenu, SessionBanner, SignInPrompt,RouterOutlet\]/,
      'src/app/app.html': /<p><app-account-menu.*<\/p><app-session-banner.*<app-sign-in-prompt/s,
      'server/app.ts': /authRoutes\(services\).*'\/books'/s,
      'server/migrations.ts': /auth: authMigrations, app/,
    })) {
      assert.match(tree.readText(path), code);
    }
  });

  it('says how to sign in, and how to guard a route', async () => {
    const { warnings } = await auth();
    assert.match(warnings.join(), /dev@example.com.*local-only.*canMatch: \[signedIn\].*GUARDED/s);
  });

  it('with --bearer, has a refresh tried before a 401 counts as an expiry', async () => {
    const { tree } = await auth({ bearer: true });
    assert.match(tree.readText('src/app/app.config.ts'), /\[authInterceptor,bearerInterceptor,/);
    for (const path of ['src/app/core/auth/session-api.ts', 'server/auth/sign-in.ts']) {
      assert.match(tree.readText(path), /session\/refresh/);
    }
  });

  for (const bearer of [false, true]) {
    it(`writes every file of its own that it imports, with bearer ${bearer}`, async () => {
      const { tree } = await auth({ bearer });
      const imported = tree.files
        .flatMap((path) =>
          ts
            .preProcessFile(tree.readText(path))
            .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
            .map(({ fileName }) => posix.join(path, '..', fileName).replace(/(\.ts)?$/, '.ts')),
        )
        .filter((path) => /\/(auth|sign-in)\//.test(path));
      assert.deepEqual(
        imported.filter((path) => !tree.exists(path)),
        [],
      );
      assert.equal(imported.includes('/server/auth/access-tokens.ts'), bearer);
    });
  }

  it('refuses to run twice', async () => {
    const { tree } = await auth();
    const files = Object.fromEntries(
      tree.files.map((path) => [path.slice(1), tree.readText(path)]),
    );
    await assert.rejects(auth({ bearer: true }, files), /src\/app\/core\/auth already exists/);
  });

  for (const path of Object.keys(SHELL)) {
    it(`says what ${path} must have, when it finds no place there`, () =>
      assert.rejects(auth({}, { [path]: '' }), { message: new RegExp(`${path} must have .+`) }));
  }

  for (const [path, text, message] of [
    ['src/app/app.config.ts', 'withInterceptors(mine)', /must have "withInterceptors\(\[/],
    ['src/app/app.config.ts', 'withInterceptors([authInterceptor])', /already uses the name/],
    ['src/app/app.routes.ts', `const routes = [{ path: 'sign-in' }]`, /already routes \/sign-in/],
    ['server/mine.ts', `api.get('/session', read)`, /mine\.ts already routes \/api\/session/],
  ] as const) {
    it(`refuses ${text}`, () => assert.rejects(auth({}, { [path]: text }), message));
  }
});
