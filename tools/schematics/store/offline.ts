import type { Tree } from '@angular-devkit/schematics';
import type { Resource } from '../feature/resource.ts';
import type { Name } from '../name.ts';
import { appProviders, argumentOf, SourceEdit, valueOf, type Finder } from '../source-edit.ts';

const CONFIG = 'src/app/app.config.ts';

export function offlineFor(
  flags: { url?: string; openapi?: string },
  tree: Tree,
): Resource['offline'] {
  const isOwnServer = flags.url !== undefined || flags.openapi !== undefined;
  return { hasKeys: !isOwnServer && tree.exists('server/idempotency.ts') };
}

/** The `features` of the app's `provideOffline({ … })`. */
const features: Finder = (node) => {
  const options = argumentOf('provideOffline')(node);
  return options && options.forEachChild((child) => valueOf('features')(child) || undefined);
};

/** Tells the app's outbox where the store is, so that its calls are sent whatever page is open. */
export function wireOffline(tree: Tree, { kebab, pascal }: Name): void {
  const config = new SourceEdit(tree, CONFIG, 'working offline');
  const load = `import('./features/${kebab}/${kebab}-store').then((m) => m.${pascal}Store)`;
  const entry = `\n'${kebab}': () => ${load}`;
  if (config.has(features)) config.prepend(entry, '"features: {...}"', features);
  else {
    config
      .importBeside('provideOffline', '@state')
      .prepend(`provideOffline({ features: {${entry} } })`, '"providers: [...]"', appProviders);
  }
}
