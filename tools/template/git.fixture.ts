import { execSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith } from './folder.fixture.ts';

// The developer's own settings, such as signing and hooks, must not reach a spec's repositories.
const home = folderWith({ config: '[user]\nname = Spec\nemail = spec@example.com\n' });
process.env['GIT_CONFIG_GLOBAL'] = join(home, 'config');

export const git = (cwd: string, args: string) =>
  execSync(`git ${args}`, { cwd, encoding: 'utf8', stdio: 'pipe' });
