import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { appProviders, argumentOf, SourceEdit, valueOf } from '../source-edit.ts';

const ROUTE = `
  {
    path: 'sign-in',
    title: 'Sign in',
    canActivate: [signedOut],
    loadChildren: () => import('./features/sign-in/sign-in-routes'),
  }`;

export function wireIn(tree: Tree, bearer: boolean): void {
  const edit = (path: string): SourceEdit => new SourceEdit(tree, path, 'sign-in');

  const config = edit('src/app/app.config.ts');
  // Each goes first in the list, so authInterceptor ends up ahead.
  for (const kind of bearer ? ['bearer', 'auth'] : ['auth']) {
    config
      .import(`${kind}Interceptor`, `./core/auth/${kind}-interceptor`)
      .prepend(`${kind}Interceptor`, '"withInterceptors([...])"', argumentOf('withInterceptors'));
  }

  // It costs nothing until a feature works offline.
  config
    .importBeside('inject', '@angular/core')
    .importBeside('provideOfflineUser', '@state')
    .import('AuthStore', './core/auth/auth-store')
    .prepend(
      'provideOfflineUser(() => inject(AuthStore).offlineUser$)',
      '"providers: [...]"',
      appProviders,
    );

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
  new SourceEdit(tree, 'server/app.ts', 'sign-in')
    .import('authRoutes', './auth/routes.ts')
    .follow(
      "// First, as it guards only the routes that come after it.\napi.route('/', authRoutes(services));",
      '"const api = new Hono();"',
      (node) =>
        ts.isVariableStatement(node) && /^const api = new Hono\b/.test(node.getText()) && node,
    );

  new SourceEdit(tree, 'server/migrations.ts', 'sign-in')
    .import('authMigrations', './auth/migrations.ts')
    .prepend('\nauth: authMigrations', '"const migrations = {...}"', valueOf('migrations'));
}
