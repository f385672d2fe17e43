import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Name } from '../name.ts';

const APP_ROUTES = 'src/app/app.routes.ts';

/** The first file under `folder` whose path fits `paths` and whose text fits `code`. */
function search(tree: Tree, folder: string, paths: RegExp, code: RegExp): string | undefined {
  const found: string[] = [];
  tree.getDir(folder).visit((path) => {
    if (paths.test(path) && code.test(tree.readText(path))) found.push(path.slice(1));
  });
  return found[0];
}

/** The file that already routes a page at this path. */
export function pageOwner(tree: Tree, { kebab }: Name): string | undefined {
  const route = new RegExp(`(path:|\\()\\s*['"]${kebab}['"]`);
  return search(tree, 'src/app', /^\/src\/app\/[^/]+routes\.ts$/, route);
}

/** The file of the dev API that has a route of this name, which rules out a collection. */
export function apiOwner(tree: Tree, { kebab }: Name): string | undefined {
  const route = new RegExp(
    `\\.(get|post|put|patch|delete|all|on|route)\\([^()]*['"]/${kebab}['"/]`,
  );
  return search(tree, 'server', /(?<!\.spec|\.fixture)\.ts$/, route);
}

/** Adds a lazy route with a navigation link, ahead of the route that catches everything. */
export function addRoute(tree: Tree, { kebab, label }: Name): void {
  const text = tree.exists(APP_ROUTES) ? tree.readText(APP_ROUTES) : '';
  const routes = findRoutes(ts.createSourceFile(APP_ROUTES, text, ts.ScriptTarget.Latest, true));
  if (!routes) {
    throw new Error(`Cannot add the route: ${APP_ROUTES} must declare "const routes = [...]".`);
  }

  const { elements } = routes;
  const wildcard = elements.find((route) => /^{[^{]*path:\s*['"]\*\*['"]/.test(route.getText()));
  const at = wildcard
    ? (ts.getLeadingCommentRanges(text, wildcard.pos)?.[0].pos ?? wildcard.getStart())
    : routes.end - 1;
  const route = `{
    path: '${kebab}',
    title: '${label}',
    data: { nav: true },
    loadChildren: () => import('./features/${kebab}/${kebab}-routes'),
  },\n  `;
  const needsComma = !wildcard && elements.length > 0 && !elements.hasTrailingComma;
  const end = needsComma ? elements.end : at;
  const before = text.slice(0, end) + (needsComma ? ',' : '') + text.slice(end, at);
  tree.overwrite(APP_ROUTES, before + route + text.slice(at));
}

function findRoutes(file: ts.SourceFile): ts.ArrayLiteralExpression | undefined {
  let value = file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => [...declarationList.declarations])
    .find(({ name }) => name.getText() === 'routes')?.initializer;
  if (value && ts.isSatisfiesExpression(value)) value = value.expression;
  return value && ts.isArrayLiteralExpression(value) ? value : undefined;
}
