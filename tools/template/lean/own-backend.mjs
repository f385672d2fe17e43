// Points what used the dev API at the team's own backend.
import { readTemplate } from './own-app.mjs';

export const DEFAULT_BACKEND = 'http://localhost:8080';

/** Each is a file, what it has, and what it gets instead. */
const EDITS = [
  [
    'proxy.conf.mjs',
    /^\/\/ `ng serve` sends .*\nconst \{ API_URL \} = process.env;\nconst api = .*/m,
    `// \`ng serve\` sends /api to your backend. Put its usual address here, and any other in API_URL.
const API_URL = process.env.API_URL || '${DEFAULT_BACKEND}';
const api = checked(API_URL);`,
  ],
  ['proxy.conf.mjs', /^if \(API_URL\) (?=console)/m, ''],
  ['proxy.conf.mjs', /^async function startDevApi\(.*?^\}\n\n/ms, ''],
  ['.ci/run', /^npm run test:api\n/m, ''],
  ['playwright.config.ts', /^ {2}projects: \[.*?\],\n/ms, () => readTemplate('web-server')],
  ['e2e/support/test.ts', /^import \{ Api \}.*\n/m, ''],
  ['e2e/support/test.ts', /on its own server and database/, 'in front of your own backend'],
  ['e2e/support/test.ts', /api: Api; /, ''],
  [
    'e2e/support/test.ts',
    /^ {2}\/\/ eslint-disable.*?use\(api\.url\),/ms,
    "  baseURL: process.env['APP_URL'],",
  ],
  [
    'e2e/shell.spec.ts',
    /^(?=test\()/m,
    '// These need no backend.\ntest.use({ allowFailedRequests: true });\n\n',
  ],
];

/** Changes `texts`. A file that the user has deleted stays deleted. */
export function useOwnBackend(texts) {
  // Playwright now has `ng serve` do the build. A script that the user has changed still works.
  texts.set('package.json', texts.get('package.json').replace('"e2e": "ng build && ', '"e2e": "'));
  for (const [path, old, replacement] of EDITS.filter(([path]) => texts.has(path))) {
    if (!old.test(texts.get(path))) {
      throw new Error(
        `--no-api has to edit ${path}, which is no longer as the template had it. ` +
          'Undo your change to it, and make that again afterwards.',
      );
    }
    texts.set(path, texts.get(path).replace(old, replacement));
  }
}
