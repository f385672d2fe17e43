import { Injectable } from '@angular/core';
import type { FeedConnection } from '../feed/feed-types';

interface FakeConnection {
  readonly url: string;
  readonly target: EventTarget;
  opened: boolean;
}

/** Plays the server of every feed under `provideStateTesting()`. */
@Injectable()
export class TestFeed {
  private readonly connections = new Set<FakeConnection>();

  /** The URL of each connection that has not been closed. */
  get urls(): string[] {
    return [...this.connections].map(({ url }) => url);
  }

  /** Accepts the waiting connections. */
  open(): void {
    for (const connection of this.live()) {
      if (connection.opened) continue;
      connection.opened = true;
      connection.target.dispatchEvent(new Event('open'));
    }
  }

  /** Sends an event as JSON, opening the connection if need be. */
  push(event: unknown, id?: string): void {
    this.send('message', JSON.stringify(event), id);
  }

  /** Says that events were missed for good. */
  resync(): void {
    this.send('resync', '{}');
  }

  /** Sends any text, under any event name. */
  send(type: string, data: string, lastEventId = ''): void {
    this.open();
    for (const { target } of this.live()) {
      target.dispatchEvent(new MessageEvent(type, { data, lastEventId }));
    }
  }

  /** Breaks the connections, or refuses them. */
  fail(): void {
    for (const { target } of this.live()) target.dispatchEvent(new Event('error'));
  }

  /** @internal */
  connect(url: string): FeedConnection {
    const connection = { url, target: new EventTarget(), opened: false };
    this.connections.add(connection);
    const close = (): void => void this.connections.delete(connection);
    return Object.assign(connection.target, { close });
  }

  private live(): FakeConnection[] {
    if (this.connections.size) return [...this.connections];
    throw new Error('No feed is connected: subscribe to its events$ first.');
  }
}
