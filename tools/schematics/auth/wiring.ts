import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { SourceEdit, type Finder } from './source-edit.ts';

const ROUTE = `
  {
    path: 'sign-in',
    title: 'Sign in',
    canActivate: [signedOut],
    loadChildren: () => import('./features/sign-in/sign-in-routes'),
  }`;

/** The value of the variable or property with this name. */
const valueOf =
  (name: string): Finder =>
  (node) =>
    (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)) &&
    node.name.getText() === name &&
    node.initializer;

const argumentOf =
  (name: string): Finder =>
  (node) =>
    ts.isCallExpression(node) && node.expression.getText() === name && node.arguments[0];

export function wireIn(tree: Tree, bearer: boolean): void {
  const edit = (path: string): SourceEdit => new SourceEdit(tree, path);

  const config = edit('src/app/app.config.ts');
  // Each goes first in the list, so authInterceptor ends up ahead.
  for (const kind of bearer ? ['bearer', 'auth'] : ['auth']) {
    config
      .import(`${kind}Interceptor`, `./core/auth/${kind}-interceptor`)
      .prepend(`${kind}Interceptor`, '"withInterceptors([...])"', argumentOf('withInterceptors'));
  }

  edit('src/app/app.routes.ts')
    .import('signedOut', './core/auth/auth-guards')
    .prepend(ROUTE, '"const routes = [...]"', valueOf('routes'));

  edit('src/app/app.ts')
    .import('AccountMenu', './core/auth/account-menu')
    .import('SessionBanner', './core/auth/session-banner')
    .import('SignInPrompt', './features/sign-in/sign-in-prompt')
    .prepend('AccountMenu, SessionBanner, SignInPrompt', '"imports: [...]"', valueOf('imports'));

  edit('src/app/app.html')
    .precede(
      '<app-account-menu />',
      '<app-theme-picker />, which the account menu goes above',
      /<app-theme-picker\b/g,
    )
    .precede('<app-session-banner />', 'a <router-outlet />', /<router-outlet\b/g)
    .precede('<app-sign-in-prompt />', 'an end', /$/g);
}

export function wireIntoDevApi(tree: Tree): void {
  new SourceEdit(tree, 'server/app.ts')
    .import('authRoutes', './auth/routes.ts')
    .follow(
      "// First, as it guards only the routes that come after it.\napi.route('/', authRoutes(services));",
      '"const api = new Hono();"',
      (node) =>
        ts.isVariableStatement(node) && /^const api = new Hono\b/.test(node.getText()) && node,
    );

  new SourceEdit(tree, 'server/migrations.ts')
    .import('authMigrations', './auth/migrations.ts')
    .prepend('\nauth: authMigrations', '"const migrations = {...}"', valueOf('migrations'));
}
