// Installs the dependencies when they are missing or out of date. It runs before they exist, on
// whatever Node the machine has, so it may use nothing beyond Node 20.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const folder = resolve(process.argv[2] ?? '.');
const stampFile = join(folder, 'node_modules', '.installed');
const pinnedNode = join(folder, 'node_modules', 'node', 'bin', 'node');

// npm cannot install into a node_modules that pnpm has laid out.
const usesPnpm = ['pnpm-lock.yaml', 'node_modules/.pnpm'].some((path) =>
  existsSync(join(folder, path)),
);
const [lockfile, install] = usesPnpm
  ? ['pnpm-lock.yaml', 'pnpm install']
  : // Unlike `npm ci`, this keeps node_modules, which may hold the Node that is running right now.
    ['package-lock.json', 'npm install --no-save --include=dev --no-audit --no-fund'];

const read = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : '');
const { dependencies, devDependencies } = JSON.parse(read(join(folder, 'package.json')));
const stamp = () =>
  createHash('sha256')
    .update(JSON.stringify([dependencies, devDependencies, process.platform, process.arch]))
    .update(read(join(folder, lockfile)))
    .digest('hex');

// Its install script fetches it, so an install without scripts, as by `ng update`, leaves none.
const lacksNode = () => !!devDependencies?.node && spawnSync(pinnedNode, ['-v']).status !== 0;

function stop(message) {
  console.error(message);
  process.exit(1);
}

if (read(stampFile) !== stamp() || lacksNode()) {
  console.log('Installing dependencies. The first time takes a minute or two.');
  const { status } = spawnSync(install, {
    cwd: folder,
    shell: true,
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  if (status !== 0) stop(`"${install}" failed: see its messages above, then try again.`);
  if (lacksNode()) {
    stop(
      'The pinned Node does not run here. Allow its install script or, on Alpine, use Node 24.15 ' +
        'or later and run "npm uninstall node": see docs/deployment.md.',
    );
  }
  writeFileSync(stampFile, stamp());
}
