import { expect } from '@playwright/test';
import { test } from './made-app.mjs';

test('under Vitest, the helpers work and a generated feature’s specs pass', ({ app }) => {
  // The steps of docs/testing.md.
  app.run('npm install --save-dev vitest jsdom');
  app.run('npx ng generate @schematics/angular:refactor-jasmine-vitest --include src/app');
  app.write('tsconfig.kit.json', app.read('tsconfig.spec.json'));
  app.editJson('tsconfig.kit.json', (config) => (config.exclude = ['src/app']));
  app.editJson('tsconfig.json', ({ references }) => references.push({ path: 'tsconfig.kit.json' }));
  app.editJson('tsconfig.spec.json', (config) => {
    config.compilerOptions.types = ['vitest/globals'];
    config.include = ['src/app'];
  });
  app.editJson('angular.json', ({ projects: { app } }) => {
    const karma = app.architect.test;
    Object.assign(karma.options, { tsConfig: 'tsconfig.kit.json', exclude: ['src/app/**'] });
    app.architect['test-kit'] = karma;
    app.architect.test = {
      builder: karma.builder,
      options: { include: ['src/app'], runnerArgs: ['--test-timeout=60000'] },
    };
  });

  // Twice, in one worker: the second file finds the helpers already loaded.
  app.add('helpers.spec.ts', 'src/app/features/first.spec.ts');
  app.add('helpers.spec.ts', 'src/app/features/second.spec.ts');
  const output = app.run('npx ng test --watch=false --include src/app/features', {
    VITEST_MAX_WORKERS: '1',
  });

  expect(output).toMatch(/Test Files.*4 passed/);
});
