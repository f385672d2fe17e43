import js from '@eslint/js';
import angular from 'angular-eslint';
import rxjs from 'eslint-plugin-rxjs-x';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';
import { boundaries } from './tools/lint/boundaries.ts';
import { kitLayers } from './tools/lint/kit-layers.ts';
import { noCircles } from './tools/lint/no-circles.ts';

export default defineConfig(
  globalIgnores(['.angular', 'coverage', 'dist', 'out-tsc', 'test-results', '**/*.gen.ts']),
  {
    files: ['**/*.{js,mjs}'],
    extends: [js.configs.recommended],
    languageOptions: { globals: { console: false, process: false, URL: false } },
  },
  {
    files: ['**/*.ts'],
    extends: [js.configs.recommended, typescript.configs.recommended, typescript.configs.stylistic],
    plugins: { local: { rules: { boundaries, 'kit-layers': kitLayers, 'no-circles': noCircles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    extends: [angular.configs.tsRecommended],
    processor: angular.processInlineTemplates,
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { rxjs },
    rules: {
      'local/boundaries': 'error',
      '@angular-eslint/prefer-on-push-component-change-detection': 'error',
      // The faults that the kit cannot prevent.
      'rxjs/no-nested-subscribe': 'error',
      'rxjs/no-exposed-subjects': 'error',
      'rxjs/no-sharereplay': ['error', { allowConfig: true }],
      'rxjs/no-unsafe-takeuntil': ['error', { alias: ['takeUntilDestroyed'] }],
    },
  },
  {
    files: ['src/state/**/*.ts'],
    ignores: ['**/*.{spec,fixture}.ts'],
    rules: { 'local/kit-layers': 'error' },
  },
  {
    files: ['src/state/**/*.ts', 'server/**/*.ts'],
    rules: { 'local/no-circles': 'error' },
  },
  {
    files: ['src/app/**/*.ts'],
    ignores: ['src/app/core/**', 'src/app/features/**/*-store.ts', '**/*.{spec,fixture}.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          name: '@angular/common/http',
          importNames: ['HttpClient', 'HttpBackend', 'httpResource'],
          message: "Make requests in a feature's *-store.ts, or in app/core.",
        },
      ],
    },
  },
  {
    files: ['**/*.{spec,fixture}.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
  {
    files: ['e2e/**/*.ts', '**/*.e2e.mjs'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "CallExpression[callee.property.name='fill']:not([callee.object.callee.name='Array'])",
          message:
            'fill() hides what goes wrong between keys. Use type() from e2e/support/keyboard.',
        },
      ],
    },
  },
  {
    files: ['src/**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
);
