import type { Config } from './config.ts';
import type { Database } from './database.ts';
import type { EventHub } from './event-hub.ts';

/** What routes work with. A route module takes it as an argument. */
export interface Services {
  config: Config;
  db: Database;
  events: EventHub;
  /** Aborts when the server stops, for background work. */
  stopped: AbortSignal;
}
