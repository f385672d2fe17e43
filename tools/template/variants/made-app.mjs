import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test as base } from '@playwright/test';

const root = join(import.meta.dirname, '..', '..', '..');
const env = {
  ...process.env,
  GIT_AUTHOR_NAME: 'Check',
  GIT_COMMITTER_NAME: 'Check',
  GIT_AUTHOR_EMAIL: 'check@example.com',
  GIT_COMMITTER_EMAIL: 'check@example.com',
  npm_config_prefer_offline: 'true',
  npm_config_loglevel: 'error',
  npm_config_audit: 'false',
};

class App {
  constructor(folder) {
    this.folder = folder;
  }

  /** Returns what the command printed, or throws with it. */
  run(command, moreEnv) {
    const options = { cwd: this.folder, shell: true, encoding: 'utf8' };
    const { status, stdout } = spawnSync(`${command} 2>&1`, {
      ...options,
      env: { ...env, ...moreEnv },
    });
    if (status !== 0) throw new Error(`"${command}" failed:\n${stdout}`);
    return stdout;
  }

  read(path) {
    return readFileSync(join(this.folder, path), 'utf8');
  }

  write(path, text) {
    mkdirSync(dirname(join(this.folder, path)), { recursive: true });
    writeFileSync(join(this.folder, path), text);
  }

  /** Copies one of `files/` into the app. */
  add(name, path) {
    this.write(path, readFileSync(join(import.meta.dirname, 'files', `${name}.template`)));
  }

  replace(path, old, replacement) {
    const text = this.read(path).replace(old, replacement);
    if (text === this.read(path)) throw new Error(`${path} no longer has "${old}".`);
    this.write(path, text);
  }

  editJson(path, edit) {
    const json = JSON.parse(this.read(path));
    edit(json);
    this.write(path, JSON.stringify(json, null, 2));
  }

  /** The first block of this language after a heading of the app's manual. */
  sample(page, heading, language) {
    const block = new RegExp(`# ${heading}.*?\\n\`{3}${language}\\n(.*?)\`{3}`, 's');
    return block.exec(this.read(`docs/${page}.md`))[1];
  }

  /** Answers a request from the last build. */
  sendFile({ url }, response) {
    const file = join(this.folder, 'dist/app/browser', url.replace(/^\/$/, 'index.html'));
    if (file.endsWith('.js')) response.setHeader('Content-Type', 'text/javascript');
    response.end(existsSync(file) ? readFileSync(file) : '');
  }
}

export const test = base.extend({
  /** How the app is created. */
  flag: ['--no-demo', { option: true, scope: 'worker' }],

  madeApp: [
    async ({ flag }, use) => {
      const app = new App(mkdtempSync(join(tmpdir(), 'variant-')));
      try {
        app.run(`node "${join(root, 'tools/template/create.mjs')}" . ${flag}`);
        const options = { recursive: true, verbatimSymlinks: true };
        cpSync(join(root, 'node_modules'), join(app.folder, 'node_modules'), options);
        app.run('npx ng generate feature trial-books --fields title:string');
        app.run('git add --all && git commit --message Begin');
        await use(app);
      } finally {
        rmSync(app.folder, { recursive: true, force: true, maxRetries: 3 });
      }
    },
    { scope: 'worker', timeout: 600_000 },
  ],

  /** A new app without the demo, and with one generated feature. */
  app: async ({ madeApp }, use) => {
    madeApp.run('git reset --hard && git clean -d --force');
    await use(madeApp);
  },

  /** Serves a request handler until the test ends, and gives its address. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it
  serve: async ({}, use) => {
    const server = createServer();
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    await use((handler) => {
      server.on('request', handler);
      return `http://127.0.0.1:${server.address().port}`;
    });
    server.close().closeAllConnections();
  },

  page: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await use(page);
    base.expect(errors).toEqual([]);
  },
});
