import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { createApp } from './app.ts';
import type { Config } from './config.ts';
import { Database } from './database.ts';
import { EventHub } from './event-hub.ts';
import { migrations } from './migrations.ts';
import type { Services } from './services.ts';

export interface RunningServer extends Services {
  url: string;
  http: Server;
  stop(): void;
}

/** Opens the database and listens. */
export async function startServer(config: Config): Promise<RunningServer> {
  const db = new Database(config.dbFile, migrations);
  const stopping = new AbortController();
  const services: Services = { config, db, events: new EventHub(), stopped: stopping.signal };
  const http = createServer();

  function stop(): void {
    if (stopping.signal.aborted) return;
    stopping.abort();
    http.close();
    // Event streams never end by themselves.
    http.closeAllConnections();
    db.close();
  }

  try {
    // The globals are left alone, as this also runs inside the Angular CLI's process.
    const options = { overrideGlobalObjects: false };
    http.on('request', getRequestListener(createApp(services).fetch, options));
    await once(http.listen(config.port, config.host), 'listening');
  } catch (error) {
    stop();
    throw error;
  }
  const host = isIPv6(config.host) ? `[${config.host}]` : config.host;
  return { ...services, http, stop, url: `http://${host}:${(http.address() as AddressInfo).port}` };
}
