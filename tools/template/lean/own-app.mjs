// Makes the title, the README and `ng test` the app's own.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

const TITLED_FILES = ['src/index.html', 'src/app/app.ts'];

export const readTemplate = (name) =>
  readFileSync(new URL(`files/${name}.template`, import.meta.url), 'utf8');

/** `@shop/back-office` is shown as "Back office". */
function titleOf(packageName = '') {
  const words =
    posix
      .basename(packageName)
      .replace(/[\W_]+/g, ' ')
      .trim() || 'app';
  return words[0].toUpperCase() + words.slice(1);
}

/** The README's table of pages becomes the manual's own index. */
function replaceReadme(texts, title) {
  const readme = texts.get('README.md') ?? '';
  const [, pages] = /^## Manual\n\n((?:\|.*\n)+)/m.exec(readme) ?? [];
  // Under any other heading, the README is the user's already.
  if (!readme.startsWith('# Angular state starter\n') || !pages) return;
  texts.set('README.md', readTemplate('README.md').replace('TITLE', title));
  if (texts.has('docs/README.md')) return;
  texts.set('docs/README.md', `# Manual\n\n${pages.replaceAll('](docs/', '](')}`);
}

/** Changes `texts`. */
export function makeOwn(texts, packageName) {
  const replace = (path, old, text) => {
    if (texts.has(path)) texts.set(path, texts.get(path).replace(old, text));
  };
  const title = titleOf(packageName);
  for (const path of TITLED_FILES) replace(path, /(?<=['>])Tally(?=['<])/, title);
  replace('angular.json', '"defaultConfiguration": "all"', '"defaultConfiguration": "app"');
  replaceReadme(texts, title);
}
