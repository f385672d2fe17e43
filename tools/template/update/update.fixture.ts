import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, write } from '../folder.fixture.ts';
import { git } from '../git.fixture.ts';

export const KIT = 'src/state/kit.ts';
const MANIFEST = { name: 'starter', version: '1.0.0', scripts: { e2e: 'ng build && test' } };

/** The kit's one file, with room between the lines that each side changes. */
export const kit = (top = 'top', bottom = 'bottom') => `${top}\n1\n2\n3\n${bottom}\n`;

/** A repository, or a folder in one. */
export class Project {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  git = (args: string) => git(this.folder, args).trim();
  has = (path: string) => existsSync(join(this.folder, path));
  read = (path: string) => readFileSync(join(this.folder, path), 'latin1');

  commit(files: Record<string, string> = {}) {
    write(this.folder, files);
    this.git('add --all');
    this.git('commit --allow-empty --message Change');
    return this;
  }

  /** Throws its history away. */
  startOver() {
    this.git(`checkout --orphan after-${this.git('rev-parse HEAD')}`);
    return this.commit();
  }

  clone() {
    const folder = folderWith();
    git(folder, `clone "${this.folder}" .`);
    return new Project(folder);
  }
}

/** The real scripts in a small template. */
export class Template extends Project {
  constructor(files: Record<string, string> = {}) {
    super(folderWith());
    for (const name of ['create.mjs', 'pack.mjs', 'lean', 'update']) {
      const to = join(this.folder, 'tools/template', name);
      const filter = (path: string) => !path.endsWith('.ts');
      cpSync(join(import.meta.dirname, '..', name), to, { recursive: true, filter });
    }
    this.git('init');
    this.commit({
      'package.json': `${JSON.stringify(MANIFEST, null, 2)}\n`,
      '.gitignore': '.data\n',
      [KIT]: kit(),
      'src/app/routes.ts': "import './demo'; // demo\nroutes\n",
      'src/app/features/time/page.ts': 'demo\n',
      'server/main.ts': 'server\n',
      ...files,
    });
  }

  run(cwd: string, args: string[], env = {}) {
    const script = join(this.folder, 'tools/template/create.mjs');
    const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, npm_config_offline: 'true', ...env },
    });
    return { status, said: stdout + stderr };
  }

  create(...flags: string[]) {
    const parent = folderWith();
    this.run(parent, ['shop', ...flags]);
    return new Project(join(parent, 'shop'));
  }

  update = (app: Project, ...flags: string[]) => this.run(app.folder, ['--update', ...flags]);
}

/** An app with a change to the kit, and a template that has since made another. */
export function bothChanged(...flags: string[]) {
  const template = new Template();
  const app = template.create(...flags).commit({ [KIT]: kit('mine') });
  template.commit({ [KIT]: kit('top', 'new') });
  return { template, app };
}
