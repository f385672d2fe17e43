/** The least of each file that the generator adds to. */
export const SHELL = {
  'src/app/app.config.ts': `const appConfig = { providers: [provideHttpClient(withInterceptors([mine]))] };`,
  'src/app/app.routes.ts': `export const routes = [{ path: '**' }] satisfies Routes;`,
  'src/app/app.ts': `@Component({ imports: [RouterOutlet] }) export class App {}`,
  'src/app/app.html': `<p><app-theme-picker /></p><router-outlet /><!-- <router-outlet /> -->`,
  'server/app.ts': `const api = new Hono(); api.get('/books', list);`,
  'server/migrations.ts': `export const migrations = { app: [] };`,
};
