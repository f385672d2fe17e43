// Checks what the kit costs an app: its size, that unused parts and development aids drop out, that
// importing it needs no browser, and, after `npm run build`, what the first page transfers.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { build } from 'esbuild';
import { readConfig } from '../../../server/config.ts';
import { SAMPLE_ACCOUNTS } from '../../../server/demo/samples.ts';
import { startServer } from '../../../server/server.ts';
import { findBrowser } from '../../browser.mjs';

// Guards against growth that nobody noticed: raise one when a feature needs it. Only `common` is
// firm, being what SignalStore and TanStack Query take together for the same features.
const LIMITS = { core: 3_000, common: 13_500, kit: 19_000, all: 23_000, firstLoad: 155_000 };

/** What is imported from each folder of the kit. Each may use the lower layers, and no other part. */
const PARTS = {
  core: ['createStore', 'derive', 'batch'],
  entities: ['createEntityStore'],
  draft: ['createDraft'],
  query: ['createQuery'],
  command: ['createCommand'],
  feed: ['createFeed'],
  persist: ['persist'],
};
/** Built on other parts. Nobody pays for them who does not import them. */
const EXTRAS = ['createPagedQuery', 'createCollection'];
const LOWER_LAYERS = ['values', 'stream', 'operators', 'runtime', 'store'];
const DEVELOPMENT_ONLY = /^devtools\//;
const BROWSER_GLOBALS = `window self document navigator location history localStorage sessionStorage
  EventSource BroadcastChannel addEventListener requestAnimationFrame matchMedia`.split(/\s+/);

const kit = join(import.meta.dirname, '..', '..', '..', 'src', 'state');
const kB = (bytes) => `${(bytes / 1000).toFixed(2)} kB`;

function check(passed, message) {
  console.log(`${passed ? 'ok  ' : 'FAIL'} ${message}`);
  if (!passed) process.exitCode = 1;
}

function checkSize(what, bytes, limit) {
  check(bytes <= limit, `${what}: ${kB(bytes)}, limit ${kB(limit)}`);
}

function checkNone(promise, found) {
  check(!found.length, found.length ? `${promise}, but found ${found.join(', ')}` : promise);
}

const likeAngularBuild = {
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

/** A production bundle of these exports, and the kit's files that left code in it. */
async function bundle(names, options) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export ${names ? `{ ${names} }` : '*'} from './index'`, resolveDir: kit },
    absWorkingDir: kit,
    tsconfig: join(kit, '..', '..', 'tsconfig.json'),
    plugins: [likeAngularBuild],
    define: { ngDevMode: 'false' },
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    metafile: true,
    write: false,
    ...options,
  });
  const { inputs } = Object.values(metafile.outputs)[0];
  const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  return { code: outputFiles[0].text, files };
}

async function sizeOf(names) {
  const { code } = await bundle(names);
  // The statements that import Angular and RxJS go too: an app's bundle has none.
  return gzipSync(code.replace(/\bimport[{*][^;"]*from"[^"]+";/g, ''), { level: 9 }).length;
}

async function checkTreeShaking() {
  const strays = [];
  for (const [folder, names] of Object.entries(PARTS)) {
    const { files } = await bundle(names);
    const foreign = files.filter((file) => ![...LOWER_LAYERS, folder].includes(file.split('/')[0]));
    strays.push(...foreign.map((file) => `${file} with ${names[0]}`));
  }
  const { files } = await bundle(Object.values(PARTS).flat());
  strays.push(...files.filter((file) => /^(collection\/|query\/page)/.test(file)));
  const online = await bundle([...Object.values(PARTS).flat(), ...EXTRAS]);
  strays.push(...online.files.filter((file) => /outbox|offline|waiting-rows/.test(file)));
  checkNone('No part pulls in another', strays);
}

async function checkDevelopmentAids() {
  const { code, files } = await bundle();
  // All that may remain of the devtools is their provider function, returning an empty list.
  const provider = await bundle(['provideStateDevtools']);
  const isEmpty = /^function \w+\(\)\{return\[\]\}export/.test(provider.code);
  checkNone('No devtools, warnings or freezing in production', [
    ...files.filter(
      (file) => DEVELOPMENT_ONLY.test(file) && !(isEmpty && provider.files.includes(file)),
    ),
    ...(code.match(/Object\.freeze|console\.warn|REDUX_DEVTOOLS/g) ?? []),
  ]);
}

/** Runs every file's top level, with `ngDevMode` left to Angular, in a process of its own. */
async function checkImport() {
  const { code } = await bundle(undefined, {
    define: {},
    treeShaking: false,
    ignoreAnnotations: true,
  });
  const input = `
    import '@angular/compiler';
    for (const name of ${JSON.stringify(BROWSER_GLOBALS)}) {
      Object.defineProperty(globalThis, name, { get: () => console.log(name) });
    }
    ${code}`;
  const { stdout, stderr, status } = spawnSync(process.execPath, ['--input-type=module'], {
    input,
    cwd: kit,
    encoding: 'utf8',
  });
  const failure = status === 0 ? [] : [stderr.match(/^\w*Error\b.*/m)?.[0] ?? 'a crash'];
  checkNone('Importing touches no browser global', [...new Set(stdout.match(/\w+/g)), ...failure]);
}

/** Every byte that the production server sends to open the app: lazy routes, API answers, headers. */
async function visit(server, page) {
  const sockets = new Set();
  server.http.on('connection', (socket) => sockets.add(socket));
  const encodings = new Set();
  page.on('response', (response) => encodings.add(response.headers()['content-encoding']));
  await page.goto(server.url, { waitUntil: 'networkidle' });
  if (!(await page.locator('[ng-version]').count()))
    throw new Error('The built app did not start.');
  const encoding = [...encodings].filter(Boolean).join(', ') || 'not compressed';
  return {
    what: `First load of ${new URL(page.url()).pathname} (${encoding})`,
    bytes: [...sockets].reduce((sum, socket) => sum + socket.bytesWritten, 0),
  };
}

async function checkFirstLoad() {
  const config = readConfig({ PORT: '0', DB_FILE: ':memory:' });
  if (!existsSync(join(config.staticDir, 'index.html'))) {
    return console.log('skip First load: run `npm run build` first');
  }
  const { path, sandbox, args } = await findBrowser();
  const browser = await chromium.launch({ executablePath: path, chromiumSandbox: sandbox, args });
  let server;
  try {
    server = await startServer(config);
    const { what, bytes } = await visit(server, await browser.newPage());
    checkSize(what, bytes, LIMITS.firstLoad);
    const page = await browser.newPage({ baseURL: server.url });
    await page.request.post('/api/session', { data: SAMPLE_ACCOUNTS[0], failOnStatusCode: true });
    const signedIn = await visit(server, page);
    console.log(`     ${signedIn.what}, signed in with an empty cache: ${kB(signedIn.bytes)}`);
  } finally {
    await browser.close();
    server?.stop();
  }
}

checkSize('createStore, derive and batch (gzip)', await sizeOf(PARTS.core), LIMITS.core);
checkSize('All seven parts (gzip)', await sizeOf(Object.values(PARTS).flat()), LIMITS.kit);
const COMMON = ['core', 'entities', 'query', 'command'].flatMap((part) => PARTS[part]);
checkSize('Stores, entities, queries and commands (gzip)', await sizeOf(COMMON), LIMITS.common);
const everything = [...Object.values(PARTS).flat(), ...EXTRAS];
checkSize('With endless lists and collections (gzip)', await sizeOf(everything), LIMITS.all);
await checkTreeShaking();
await checkDevelopmentAids();
await checkImport();
await checkFirstLoad();
