import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type Plugin } from 'esbuild';
import { table } from './report.ts';

const from = (library: string, names: string): string => `export { ${names} } from '${library}';`;
const kit = (...names: string[]): string => from('@state', names.join());

const STORES = 'createStore, derive, batch';
const COMMON = `${STORES}, createEntityStore, createQuery, createCommand`;
const SIGNAL_STORE = from(
  '@ngrx/signals',
  'signalStore, withState, withComputed, withMethods, patchState',
);
const tanstack = (names: string): string =>
  from('@tanstack/angular-query-experimental', `provideTanStackQuery, QueryClient, ${names}`);
const PEERS = [
  SIGNAL_STORE,
  from(
    '@ngrx/signals/entities',
    'withEntities, setAllEntities, upsertEntities, updateEntity, removeEntity',
  ),
].join('\n');

/** For each set of features, the kit's imports and then the peers'. */
const IMPORTS: Record<string, [kit: string, peers: string]> = {
  Stores: [kit(STORES), SIGNAL_STORE],
  'With entities, queries and commands': [
    kit(COMMON),
    PEERS + tanstack('injectQuery, injectMutation'),
  ],
  // The kit's parts always bring `connect`, `followAll`, `keepPrevious` and the state of each key.
  'The same, the peers with matching helpers': [
    kit(COMMON),
    PEERS +
      from('@ngrx/signals', 'withHooks') +
      from('@ngrx/signals/rxjs-interop', 'rxMethod') +
      tanstack('injectQuery, injectMutation, injectMutationState, keepPreviousData') +
      from('@tanstack/angular-query-experimental/inject-queries-experimental', 'injectQueries'),
  ],
  'With endless lists too': [
    kit(COMMON, 'createPagedQuery'),
    PEERS + tanstack('injectQuery, injectMutation, injectInfiniteQuery'),
  ],
};

const likeAngularBuild: Plugin = {
  name: 'like-angular-build',
  setup({ onResolve }) {
    onResolve({ filter: /^(@angular\/|rxjs|tslib)/ }, () => ({
      external: true,
      sideEffects: false,
    }));
    // Angular's compiler makes an unused @Injectable removable. To esbuild, a decorator must run.
    onResolve({ filter: /\/(registry|activity)$/ }, ({ resolveDir, path }) => ({
      path: join(resolveDir, `${path}.ts`),
      sideEffects: false,
    }));
  },
};

async function kilobytes(contents: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    tsconfig: join(import.meta.dirname, 'tsconfig.json'),
    plugins: [likeAngularBuild],
    define: { ngDevMode: 'false', 'process.env.NODE_ENV': '"production"' },
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    write: false,
  });
  // The statements that import Angular and RxJS go too: an app's bundle has none.
  const code = outputFiles[0].text.replace(/\bimport[{*][^;"]*from"[^"]+";/g, '');
  return (gzipSync(code, { level: 9 }).length / 1000).toFixed(1);
}

export async function sizeTable(): Promise<string> {
  const rows: string[][] = [];
  for (const [features, imports] of Object.entries(IMPORTS)) {
    rows.push([features, ...(await Promise.all(imports.map(kilobytes)))]);
  }
  return `## Size\n\n${table(['`size`', 'Kit, kB', 'SignalStore and TanStack Query, kB'], rows)}`;
}
