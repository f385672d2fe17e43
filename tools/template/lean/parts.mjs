// What an app can do without. A part is its paths (a folder ends in a slash), the text that is
// marked with its name, and its packages, which stay if a file that stays uses them.

export const DEMO = {
  mark: 'demo',
  paths: [
    'bench/',
    'docs/demo.md',
    'docs/performance.md',
    'docs/screenshot.png',
    'e2e/demo/',
    'server/demo/',
    'src/app/demo/',
    ...['auth', 'live', 'network'].map((name) => `src/app/core/${name}/`),
    ...['billing', 'dashboard', 'lab', 'projects', 'sign-in', 'team', 'time'].map(
      (name) => `src/app/features/${name}/`,
    ),
    'src/manual/',
    // Once the demo has gone, this is an app and no longer a template.
    'tools/template/',
  ],
  packages: ['@angular/cdk', 'markdown-it'],
};

export const DEV_API = {
  mark: 'dev-api',
  paths: [
    'docs/dev-api.md',
    'e2e/kit/',
    'e2e/support/api.ts',
    'server/',
    'tools/schematics/auth/bearer-files/server/',
    'tools/schematics/auth/files/server/',
  ],
  packages: ['@hono/node-server', 'esbuild', 'eventsource', 'hono', 'zod'],
};

/** Whether a file, or a folder with or without its slash, is one of the part's. */
export const holds = ({ paths }, path) =>
  paths.some((own) => (own.endsWith('/') ? `${path}/`.startsWith(own) : path === own));

/** Whatever is generated into one of the demo's folders would be deleted with it. */
export function refuseDemoFolder(folder) {
  if (!holds(DEMO, folder)) return;
  throw new Error(
    `${folder} belongs to the demo. Choose another name, or run "npm run remove-demo" first.`,
  );
}
