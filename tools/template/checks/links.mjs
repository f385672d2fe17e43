import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const anchor = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .trim()
    .replace(/ /g, '-');

/** The links of a Markdown page that lead to no file or heading under `root`. */
export function brokenLinks(root, page) {
  const read = (file) => readFileSync(join(root, file), 'utf8');
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)];
  return links.flatMap(([link, path, fragment]) => {
    const target = path ? join(dirname(page), path) : page;
    const anchors = () => [...read(target).matchAll(/^#+ (.*)/gm)].map(([, text]) => anchor(text));
    const works = existsSync(join(root, target)) && (!fragment || anchors().includes(fragment));
    return works ? [] : [`${page}: broken link ${link.slice(1)}`];
  });
}
