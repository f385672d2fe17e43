import { ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** The real server in its own process, which a test can kill and start again at the same address. */
export class Api {
  url = '';
  private child?: ChildProcess;

  constructor(readonly databaseFile: string) {}

  async start(): Promise<void> {
    const PORT = this.url ? new URL(this.url).port : '0';
    const child = spawn(process.execPath, ['server/main.ts'], {
      env: { ...process.env, HOST: '127.0.0.1', PORT, DB_FILE: this.databaseFile },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.child = child;
    for await (const line of createInterface(child.stdout)) {
      const url = /http:\/\/\S+/.exec(line)?.[0];
      if (url) return void (this.url = url);
    }
    throw new Error('The server ended before it was listening: see its message above.');
  }

  async kill(): Promise<void> {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
    this.child = undefined;
  }
}
