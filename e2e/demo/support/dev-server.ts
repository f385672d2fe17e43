import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** Runs `ng serve` on a free port, in front of an API, for as long as `use` takes. */
export async function withDevServer(
  apiUrl: string,
  use: (url: string) => Promise<void>,
): Promise<void> {
  const args = ['node_modules/@angular/cli/bin/ng.js', 'serve', '--port=0', '--watch=false'];
  const child = spawn(process.execPath, args, {
    env: { ...process.env, API_URL: apiUrl, FORCE_COLOR: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  try {
    for await (const line of createInterface(child.stdout)) {
      const url = /Local:\s+(http:\S+)/.exec(line)?.[1];
      if (url) return await use(url);
    }
    throw new Error('ng serve ended before it was listening: see its message above.');
  } finally {
    child.kill();
    await exited;
  }
}
