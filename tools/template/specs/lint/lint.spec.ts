import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { ESLint } from 'eslint';
import { folderWith, ROOT } from '../../folder.fixture.ts';

const from = (path: string) => `export * from '${path}';`;
const HTTP = `export { HttpClient } from '@angular/common/http';`;
const RXJS = `import { of, shareReplay, Subject, switchMap, takeUntil } from 'rxjs';`;

/** Each sample's path under src, its code, and the faults that lint must find in it, if any. */
const SAMPLES: Record<string, [path: string, code: string, fault?: string][]> = {
  layers: [
    ['app/features/a/uses-core.ts', from('../../core/service')],
    ['app/features/a/uses-ui.ts', from('../../ui/card')],
    ['app/core/uses-ui.ts', from('../ui/card')],
    ['app/routes.ts', `export const load = import('./features/b/b-routes');`],
    ['app/features/a/whole-app.spec.ts', from('../../routes')],
    ['app/ui/uses-core.ts', from('../core/service'), 'direction'],
    ['app/ui/uses-feature.ts', from('../features/b/b'), 'direction'],
    ['app/core/uses-feature.ts', `import '../features/b/b-store';`, 'direction'],
    ['app/core/lazy.ts', `export const load = import('../features/b/b-store');`, 'direction'],
    ['app/core/type.ts', `export type B = import('../features/b/b').B;`, 'direction'],
    ['app/core/detour.ts', from('./../ui/../features/b/b'), 'direction'],
    ['app/features/a/uses-shell.ts', from('../../routes'), 'direction'],
  ],
  'the kit': [
    ['state/allowed.ts', ['rxjs', '@angular/core', '@angular/common/http'].map(from).join('')],
    ['state/property.spec.ts', from('fast-check')],
    ['state/testing/helper.ts', from('../allowed') + from('rxjs/testing')],
    ['state/router.ts', from('@angular/router'), 'kitPackage'],
    ['state/lookalike.ts', from('rxjs-extra'), 'kitPackage'],
    ['state/outside.ts', from('../../server/errors'), 'kitPackage'],
    ['state/testing/library.ts', from('fast-check'), 'kitPackage'],
    ['state/uses-app.ts', from('../app/ui/card'), 'direction'],
    ['state/uses-app.spec.ts', from('../app/routes'), 'direction'],
    ['state/uses-testing.ts', from('./testing/helper'), 'testOnly layer'],
    ['app/ui/entry.ts', from('@state')],
    ['app/ui/entry.spec.ts', from('@state/testing')],
    ['app/ui/entry.fixture.ts', from('@state/testing')],
    ['app/ui/deep.ts', from('../../state/allowed'), 'kitEntry'],
    ['app/ui/deep.spec.ts', from('../../state/testing/helper'), 'kitEntry'],
    ['app/ui/testing.ts', from('@state/testing'), 'testOnly'],
    ['app/ui/uses-fixture.ts', from('./entry.fixture'), 'testOnly'],
  ],
  "the kit's layers": [
    ['state/index.ts', from('./query/query') + from('./collection/public')],
    ['state/query/query.ts', from('../store/store') + from('../values/equal') + from('./cache')],
    ['state/collection/public.ts', from('../query/query') + from('../runtime/owner')],
    ['state/store/store.spec.ts', from('../query/query')],
    ['state/runtime/up.ts', `export type { Store } from '../store/store';`, 'layer'],
    ['state/stream/neighbour.ts', from('../operators/poll'), 'layer'],
    ['state/command/neighbour.ts', from('../query/query'), 'layer'],
    ['state/new-part/neighbour.ts', from('../query/query'), 'layer'],
    ['state/query/up.ts', from('../collection/public'), 'layer'],
    ['state/feed/barrel.ts', from('..'), 'layer'],
    ['state/collection/private.ts', from('../query/cache'), 'private'],
  ],
  circles: [
    ['state/draft/a.ts', from('./b'), 'circle'],
    ['state/draft/b.ts', from('./c'), 'circle'],
    ['state/draft/c.ts', `export type { A } from './a';`, 'circle'],
    ['state/draft/beside.ts', from('./a')],
    ['../server/app.ts', from('./routes.ts'), 'circle'],
    ['../server/routes.ts', `export type App = import('./app.ts').App;`, 'circle'],
  ],
  features: [
    ['app/features/a/uses-store.ts', from('../b/b-store')],
    ['app/features/a/uses-model.ts', from('../b/b')],
    ['app/features/b/own-page.ts', from('./b-page')],
    ['app/features/b/uses-a.spec.ts', from('../a/uses-store')],
    ['app/features/a/uses-page.ts', from('../b/b-page'), 'component'],
    ['app/features/a/uses-routes.ts', from('../b/b-routes'), 'component'],
    ['app/features/a/uses-barrel.ts', from('../b'), 'component'],
    ['app/features/x/x-store.ts', from('../y/y'), 'cycle'],
    ['app/features/y/y-store.ts', from('../z/z'), 'cycle'],
    ['app/features/z/deep/z-store.ts', from('../../x/x'), 'cycle'],
    ['app/features/a/beside-cycle.ts', from('../x/x')],
  ],
  HttpClient: [
    ['app/features/a/a-store.ts', HTTP],
    ['app/core/api.ts', HTTP],
    ['app/ui/errors.ts', `export { HttpErrorResponse } from '@angular/common/http';`],
    ['app/features/a/a-page.ts', HTTP, 'no-restricted-imports'],
    ['app/ui/picker-store.ts', HTTP, 'no-restricted-imports'],
    ['app/ui/resource.ts', HTTP.replace('HttpClient', 'httpResource'), 'no-restricted-imports'],
  ],
  RxJS: [
    ['nested.ts', `${RXJS} of(1).subscribe(() => of(2).subscribe());`, 'rxjs/no-nested-subscribe'],
    ['flat.ts', `${RXJS} of(1).pipe(switchMap(() => of(2))).subscribe();`],
    ['exposed.ts', `${RXJS} class A { a$ = new Subject<void>(); }`, 'rxjs/no-exposed-subjects'],
    ['hidden.ts', `${RXJS} class A { private a$ = new Subject<void>(); }`],
    ['replay.ts', `${RXJS} of(1).pipe(shareReplay(1));`, 'rxjs/no-sharereplay'],
    ['counted.ts', `${RXJS} of(1).pipe(shareReplay({ bufferSize: 1, refCount: true }));`],
    [
      'early.ts',
      `${RXJS} of(1).pipe(takeUntil(of(1)), switchMap(of));`,
      'rxjs/no-unsafe-takeuntil',
    ],
    [
      'early-destroyed.ts',
      `${RXJS} of(1).pipe(takeUntilDestroyed(), switchMap(of));`,
      'rxjs/no-unsafe-takeuntil',
    ],
    ['last.ts', `${RXJS} of(1).pipe(switchMap(of), takeUntil(of(1)));`],
  ],
};

describe('lint', () => {
  const samples = Object.values(SAMPLES).flat();
  const cwd = folderWith({
    'tsconfig.json': '{ "compilerOptions": { "module": "preserve", "types": [] } }',
    'src/app/features/b/b.ts': 'export interface B { id: string }',
    'src/app/features/b/b-store.ts': from('./b'),
    'src/app/features/b/b-page.ts': '@Component({})\nexport class BPage {}',
    'src/app/features/b/b-routes.ts': from('./b-page'),
    'src/app/features/b/index.ts': from('./b-routes'),
    ...Object.fromEntries(samples.map(([path, code]) => [`src/${path}`, code])),
  });
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');

  let results: ESLint.LintResult[];
  before(async () => {
    const eslint = new ESLint({ cwd, overrideConfigFile: join(ROOT, 'eslint.config.js') });
    results = await eslint.lintFiles(['src', 'server']);
  });

  const problems = (path: string) =>
    results
      .find(({ filePath }) => filePath === join(cwd, 'src', path))!
      .messages.filter(({ ruleId }) => !ruleId?.startsWith('@typescript-eslint/'));

  for (const [topic, group] of Object.entries(SAMPLES)) {
    for (const [path, , fault] of group) {
      it(`${topic}: ${fault ? 'refuses' : 'allows'} ${path}`, () => {
        const found = problems(path).map(({ ruleId, messageId }) =>
          ruleId?.startsWith('local/') ? messageId : ruleId,
        );
        assert.deepEqual(found, fault?.split(' ') ?? []);
      });
    }
  }

  it('names the features of a cycle', () => {
    assert.match(problems('app/features/x/x-store.ts')[0].message, /x → y → z → x/);
  });
});
