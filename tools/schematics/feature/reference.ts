import type { Tree } from '@angular-devkit/schematics';
import type { Name } from '../name.ts';
import { dot } from './quote.ts';
import type { Resource } from './resource.ts';

/** What a page needs to offer the rows of the feature that a `ref` field points to. */
export interface Reference {
  readonly feature: Name;
  /** The collection in that feature's store. */
  readonly items: string;
  readonly paging: Resource['paging'];
  /** What reads the id of a row, and its label, as code: `.id`. */
  readonly id: string;
  readonly label: string;
}

const READ = /(\.[\w$]+|\['[^'\n]*'\])/.source;

/** For a row that points to another of its kind, as a category does to its parent. */
export function selfReference({ name, items, paging, id }: Resource, heading: string): Reference {
  return { feature: name, items, paging, id: dot(id), label: dot(heading) };
}

/** Reads the feature's code, which may have been edited since it was generated. */
export function referenceTo(feature: Name, tree: Tree): Reference {
  const start = `src/app/features/${feature.kebab}/${feature.kebab}`;
  const read = (path: string): string => (tree.exists(path) ? tree.readText(path) : '');
  const store = read(`${start}-store.ts`);
  if (!store) {
    throw new Error(`There is no feature "${feature.kebab}" to point to. Generate it first.`);
  }
  const items = /^\s*readonly (\w+) = createCollection\(/m.exec(store)?.[1];
  const id = new RegExp(`\\bid: \\(\\w+: \\w+\\) =>\\s*\\w+${READ},`).exec(store)?.[1];
  const params = /\blist: \(([^)]*)\)/.exec(store)?.[1];
  if (!items || !id || params === undefined) {
    throw new Error(
      `A ref needs a public createCollection with an id and a list, and ${start}-store.ts has ` +
        'none. Give the field the type string or integer instead.',
    );
  }
  const heading = new RegExp(`<th scope="row"[^>]*>\\s*{{\\s*row${READ}`);
  const label = heading.exec(read(`${start}-page.html`))?.[1] ?? nameIn(feature, tree) ?? id;
  const paging = !params ? 'none' : /\bpage\b/.test(params) ? 'numbered' : 'cursor';
  return { feature, items, paging, id, label };
}

/** For a feature that was written by hand: its model's `name` or `title`, if it has one. */
function nameIn({ kebab }: Name, tree: Tree): string | undefined {
  const folder = tree.getDir(`src/app/features/${kebab}`);
  const code = folder.subfiles
    .filter((file) => file.endsWith('.ts'))
    .map((file) => tree.readText(`${folder.path}/${file}`))
    .join('\n');
  const model = /\bid: \(\w+: (\w+)\)/.exec(code)?.[1];
  const fields = new RegExp(`interface ${model} {[^}]*`).exec(code)?.[0] ?? '';
  const name = /\b(name|title): string;/.exec(fields)?.[1];
  return name && dot(name);
}
