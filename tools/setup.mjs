// Installs the dependencies when they are missing or out of date. It runs before they exist, on
// whatever Node the machine has, so it may use nothing beyond Node 20.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const folder = resolve(process.argv[2] ?? '.');
const stampFile = join(folder, 'node_modules', '.installed');

const read = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : '');
const { dependencies, devDependencies } = JSON.parse(read(join(folder, 'package.json')));
const stamp = createHash('sha256')
  .update(JSON.stringify([dependencies, devDependencies, process.platform, process.arch]))
  .update(read(join(folder, 'package-lock.json')))
  .digest('hex');

if (read(stampFile) !== stamp) {
  console.log('Installing dependencies. The first time takes a minute or two.');
  // Unlike `npm ci`, this keeps node_modules, which may hold the Node that is running right now.
  const { status } = spawnSync('npm install --no-save --include=dev --no-audit --no-fund', {
    cwd: folder,
    shell: true,
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  if (status !== 0) {
    console.error('The install failed: see the messages from npm above, then try again.');
    process.exit(1);
  }
  writeFileSync(stampFile, stamp);
}
