import { join } from 'node:path';

export interface Config {
  host: string;
  port: number;
  dbFile: string;
  /** The built app, served beside the API. */
  staticDir: string;
  /** Turns on what only a developer should have, such as the open collections. */
  development: boolean;
  /** For the settings that only one route module reads. */
  env: NodeJS.ProcessEnv;
}

const root = join(import.meta.dirname, '..');

/** The production settings. An empty variable counts as unset. */
export function readConfig(env: NodeJS.ProcessEnv): Config {
  const port = env['PORT'] || '3000';
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new Error(`PORT must be a number from 0 to 65535, not "${port}".`);
  }
  return {
    host: env['HOST'] || '127.0.0.1',
    port: Number(port),
    dbFile: env['DB_FILE'] || join(root, '.data', 'app.sqlite'),
    staticDir: join(root, 'dist', 'app', 'browser'),
    development: false,
    env,
  };
}
