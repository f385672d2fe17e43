#!/usr/bin/env node
// Makes a named copy of the template, or updates one. It runs through npx, so it may use nothing
// beyond Node 20.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { makeLean } from './lean/lean.mjs';
import { settleLockfile } from './lean/lockfile.mjs';
import { DEFAULT_BACKEND } from './lean/own-backend.mjs';
import { EDITION_FILE, editionOf } from './update/edition.mjs';
import { recordOrigin } from './update/origin.mjs';
import { update } from './update/update.mjs';

const template = fileURLToPath(new URL('../..', import.meta.url));
const LEFT_OUT = join('tools', 'template', 'left-out.json');
const LEAN_FLAGS = ['--no-demo', '--no-api'];

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const git = (cwd, ...args) => spawnSync('git', args, { cwd, encoding: 'utf8' });

function packageName(folder) {
  const words = basename(folder).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const name = words.match(/[a-z\d]+/g)?.join('-');
  if (name && name.length <= 214) return name;
  throw new Error(`The app is named after its folder, so use 1 to 214 letters (a to z) or digits.`);
}

/** A checkout also holds what is not the template's, such as its history and its database. */
function copyCheckout(folder) {
  const { stdout, status } = git(template, 'ls-files', '-z', '-co', '--exclude-standard');
  if (status !== 0) throw new Error(`git cannot list the files of ${template}.`);
  for (const path of stdout.split('\0')) {
    if (path && existsSync(join(template, path))) cpSync(join(template, path), join(folder, path));
  }
}

function copyPackage(folder) {
  if (!existsSync(join(template, LEFT_OUT))) {
    throw new Error('This package was packed with scripts off, and is incomplete. Clone instead.');
  }
  const notCopied = ['node_modules', LEFT_OUT, join(EDITION_FILE)];
  const filter = (path) => !notCopied.includes(relative(template, path));
  cpSync(template, folder, { recursive: true, filter });
  for (const [path, text] of Object.entries(readJson(join(template, LEFT_OUT)))) {
    writeFileSync(join(folder, path), text);
  }
}

const copyTo = existsSync(join(template, '.git')) ? copyCheckout : copyPackage;

function rename(folder, name) {
  for (const file of ['package.json', 'package-lock.json']) {
    if (!existsSync(join(folder, file))) continue;
    const json = { ...readJson(join(folder, file)), name };
    if (json.packages) json.packages[''].name = name;
    else json.private = true;
    writeFileSync(join(folder, file), `${JSON.stringify(json, null, 2)}\n`);
  }
}

function finishLean(folder, api) {
  if (!settleLockfile(folder)) console.warn('npm failed. In the new app, run: npm install');
  if (!api) console.log(`/api goes to ${DEFAULT_BACKEND}: set your backend in proxy.conf.mjs.`);
}

/** `remove-demo` needs a commit to go back to. Inside a repository, that is left to its owner. */
function commit(folder) {
  if (git(folder, 'rev-parse').status === 0) return;
  const steps = [['init'], ['add', '--all'], ['commit', '--message', 'Start from the template']];
  if (steps.every((args) => git(folder, ...args).status === 0)) return;
  console.warn('Made no first commit: git is missing, or lacks your name and email address.');
}

function create(args) {
  const [given, ...extra] = args.filter((arg) => !LEAN_FLAGS.includes(arg));
  if (!given || given.startsWith('-') || extra.length) {
    throw new Error(
      'Give one new or empty folder, as in: npx PACKAGE my-app [--no-demo] [--no-api]\n' +
        'Or, in an app: npx PACKAGE --update [--dry-run]',
    );
  }
  const folder = resolve(given);
  const name = packageName(folder);
  if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length)) {
    throw new Error(`${folder} is not an empty folder. Choose another name.`);
  }
  copyTo(folder);
  rename(folder, name);
  // The demo cannot run without the dev API, so either flag takes it out.
  const lean = args.some((arg) => LEAN_FLAGS.includes(arg));
  const api = !args.includes('--no-api');
  if (lean) makeLean(folder, { api });
  // Before npm has its say, so that an update can make the very same files.
  recordOrigin(folder, editionOf(template).about);
  if (lean) finishLean(folder, api);
  commit(folder);
  console.log(
    `Created ${name}. Next:\n  cd ${/\s/.test(given) ? `"${given}"` : given}\n  npm start`,
  );
}

try {
  const args = process.argv.slice(2);
  if (!args.includes('--update')) create(args);
  else process.exitCode = await update(args, { folder: template, copyTo, rename });
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
