import { expect } from '@playwright/test';
import { test } from './made-app.mjs';

test('under Vitest, the helpers work and a generated feature’s specs pass', ({ app }) => {
  // The steps of docs/testing.md.
  app.run('npm install --save-dev vitest jsdom');
  app.run('npx ng generate @schematics/angular:refactor-jasmine-vitest --include src/app/features');
  app.editJson('tsconfig.app-spec.json', (config) => {
    config.compilerOptions = { types: ['vitest/globals'] };
  });
  app.editJson('tsconfig.json', ({ references }) =>
    references.push({ path: './tsconfig.app-spec.json' }),
  );
  app.editJson('tsconfig.spec.json', (config) => {
    config.include = ['src/**/*.d.ts', 'src/state', 'src/**/*.kit.spec.ts'];
  });
  app.editJson('angular.json', ({ projects: { app } }) => {
    Object.assign(app.architect.test.configurations.app, {
      runner: 'vitest',
      runnerConfig: false,
      runnerArgs: ['--test-timeout=60000'],
    });
  });

  // Twice, in one worker: the second file finds the helpers already loaded.
  app.add('helpers.spec.ts', 'src/app/features/first.spec.ts');
  app.add('helpers.spec.ts', 'src/app/features/second.spec.ts');
  const output = app.run('npm run test:app', {
    VITEST_MAX_WORKERS: '1',
  });

  expect(output).toMatch(/Test Files.*5 passed/);
});
