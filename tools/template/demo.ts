/** What `remove-demo` deletes: every path that starts with one of these. */
export const DEMO_PATHS = [
  'bench/',
  'docs/demo.md',
  'docs/performance.md',
  'docs/screenshot.png',
  'e2e/demo/',
  'server/demo/',
  'src/app/demo/',
  'src/manual/',
  ...['auth', 'live', 'network'].map((name) => `src/app/core/${name}/`),
  ...['billing', 'dashboard', 'lab', 'projects', 'sign-in', 'team', 'time'].map(
    (name) => `src/app/features/${name}/`,
  ),
  // Once the demo has gone, this is an app and no longer a template.
  'tools/template/',
];

/** Uninstalled, unless a file that stays uses them. */
export const DEMO_DEPENDENCIES = ['@angular/cdk', 'markdown-it'];

/** The files in which the app is called Tally. */
export const TITLED_FILES = ['src/index.html', 'src/app/app.ts'];

export function isDemo(path: string): boolean {
  return DEMO_PATHS.some((start) => path.startsWith(start));
}

/** Whatever is generated into one of the demo's folders would be deleted with it. */
export function refuseDemoFolder(folder: string): void {
  if (!isDemo(`${folder}/`)) return;
  throw new Error(
    `${folder} belongs to the demo. Choose another name, or run "npm run remove-demo" first.`,
  );
}
