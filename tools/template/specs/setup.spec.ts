import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, it } from 'node:test';
import { folderWith, ROOT, write } from '../folder.fixture.ts';

/** A project whose package managers only say that they were called. */
function project(files: Record<string, string> = {}) {
  const folder = folderWith({ 'package.json': '{}', 'node_modules/a/index.js': '', ...files });
  for (const name of ['npm', 'pnpm']) {
    write(folder, {
      [`bin/${name}`]: `#!/bin/sh\necho ran ${name}`,
      [`bin/${name}.cmd`]: `@echo ran ${name}`,
    });
    chmodSync(join(folder, 'bin', name), 0o755);
  }
  return folder;
}

function setUp(cwd: string) {
  const env = { ...process.env, PATH: join(cwd, 'bin') + delimiter + process.env['PATH'] };
  const script = join(ROOT, 'tools/setup.mjs');
  const result = spawnSync(process.execPath, [script], { cwd, env, encoding: 'utf8' });
  return { ...result, ran: /ran (\w+)/.exec(result.stdout)?.[1] };
}

describe('setup', () => {
  for (const [manager, lockfile] of [
    ['npm', 'package-lock.json'],
    ['pnpm', 'pnpm-lock.yaml'],
  ]) {
    it(`installs with ${manager}, and again only once ${lockfile} changes`, () => {
      const folder = project({ 'package-lock.json': 'old', [lockfile]: 'old' });
      assert.deepEqual([setUp(folder).ran, setUp(folder).ran], [manager, undefined]);
      write(folder, { [lockfile]: 'new' });
      assert.equal(setUp(folder).ran, manager);
    });
  }

  it('keeps npm out of a node_modules that pnpm made', () => {
    assert.equal(setUp(project({ 'node_modules/.pnpm/lock.yaml': '' })).ran, 'pnpm');
  });

  it('installs again when the pinned Node is gone, and says what to do if that is no cure', () => {
    const folder = project({ 'package.json': '{ "devDependencies": { "node": "24" } }' });
    const bin = join(folder, 'node_modules/node/bin');
    mkdirSync(bin, { recursive: true });
    symlinkSync(process.execPath, join(bin, process.platform === 'win32' ? 'node.exe' : 'node'));
    assert.equal(setUp(folder).status, 0);

    rmSync(bin, { recursive: true });
    const { ran, status, stderr } = setUp(folder);
    assert.deepEqual([ran, status], ['npm', 1]);
    assert.match(stderr, /pinned Node does not run.*npm uninstall node/);
  });
});
