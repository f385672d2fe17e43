import type { Observable } from 'rxjs';
import type { StateOptions } from '../runtime/owner';
import type { StateStream } from '../stream/state-stream';

/** `idle`: nobody listens. `paused`: the tab is hidden. `reconnecting`: the last try failed. */
export type FeedStatus = 'idle' | 'connecting' | 'open' | 'reconnecting' | 'paused';

/** An event as the server sent it. */
export interface FeedEvent {
  /** `message` if the server named none. */
  readonly name: string;
  readonly data: string;
  /** The last id that this connection has brought, or an empty string. */
  readonly id: string;
}

/** What a feed needs of an `EventSource`, be it the browser's or a package's. */
export interface FeedConnection {
  readonly readyState?: number;
  addEventListener(type: string, listener: (event: Event) => void): void;
  close(): void;
}

/** For a server whose events have no name, and JSON as their data. */
export interface FeedOptions<E> extends StateOptions {
  readonly url: string;
  /** Checks an event's JSON and gives it its type. An event for which it throws is skipped. */
  readonly parse?: (json: unknown) => E;
  /** Called when events may have been missed for good: reload what they keep up to date. */
  readonly onResync?: () => void;
  /**
   * Makes each connection, in place of `new EventSource(url)`: to send a token, or cookies across
   * origins. `lastEventId` is the last id that came, or an empty string.
   */
  readonly connect?: (url: string, lastEventId: string) => FeedConnection;
  /** Connects anew after this many ms with no event. Comments do not count: browsers hide them. */
  readonly silenceLimit?: number;
}

/** For a server whose events have names, or data that is not JSON. */
export interface NamedFeedOptions<E> extends Omit<FeedOptions<E>, 'parse'> {
  /** The names to listen for. `message` stands for the events that have none. */
  readonly events: readonly string[];
  /** Checks an event and gives it its type. An event for which it throws is skipped. */
  readonly parse?: (event: FeedEvent) => E;
}

export interface Feed<E> {
  /** The server's events. The first subscriber opens the connection, and the last closes it. */
  readonly events$: Observable<E>;
  readonly status$: StateStream<FeedStatus>;
}
