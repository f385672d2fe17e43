import { globSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { withoutMarked } from './lean/markers.mjs';

const root = join(import.meta.dirname, '..', '..');
const read = (path: string): string => readFileSync(join(root, path), 'utf8');
const list = (...patterns: string[]): string[] =>
  globSync(patterns, { cwd: root }).map((path) => path.replaceAll('\\', '/'));

export async function formatted(path: string, text: string): Promise<string> {
  const filepath = join(root, path);
  return format(text, { ...(await resolveConfig(filepath, { editorconfig: true })), filepath });
}

/** Tally calls its users members, and keeps the names of its tables and cookie. */
function renamed(text: string): string {
  return text
    .replaceAll('demo_', 'auth_')
    .replace('tally_session', 'session')
    .replaceAll('Member', 'User')
    .replaceAll('member', 'user')
    .replace('{ User, SignedIn }', '{ SignedIn, User }');
}

/**
 * The files here that `ng generate auth` writes too, by their path and as their text in a new app.
 * What only Tally's have is marked `extra`.
 */
export function signInSources(bearer: boolean): [string, string][] {
  if (bearer) {
    return list('src/manual/bearer-tokens/{bearer,session}-*').map((path) => [
      `src/app/core/auth/${posix.basename(path)}`,
      read(path),
    ]);
  }
  const own = (path: string): string => withoutMarked(read(path), path, 'extra');
  const client = list('src/app/core/auth/*', 'src/app/features/sign-in/*');
  const server = list('server/demo/{sign-in,sessions,passwords,failure-limit,sample-access}.ts');
  return [
    ...client.map((path): [string, string] => [path, own(path)]),
    ...server.map((path): [string, string] => [path.replace('demo', 'auth'), renamed(own(path))]),
  ];
}
