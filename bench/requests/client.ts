import { Row } from '../entrant';
import { FakeServer } from './fake-server';

/** A page with an endless list, on one library. It has begun to load when it is made. */
export interface Client {
  /** The rows that show. */
  rows(): readonly Row[];
  /** One more component shows the list. */
  watch(): void;
  more(): void;
  /** An optimistic edit. The server's lists may be sorted by `note`, but not by `billable`. */
  edit(id: string, changes: Partial<Row>): void;
  /** The server has said that something changed. */
  invalidate(): void;
}

export type CreateClient = (server: FakeServer) => Client;
