import type { FeedEvent } from './feed-types';

/**
 * Whether the server replays from `?lastEventId=`. One that does greets each connection, after the
 * replay, with an event named `ready` that has `{}` as its data and the current id. Other servers
 * have a `ready` of their own, so the promise is checked after each gap.
 */
type Replay =
  /** No `ready` with an id has come. */
  | 'not offered'
  /** A gap loses nothing, unless the server sends `resync`. */
  | 'promised'
  /** A connection has opened after a gap, and its `ready` has yet to show that nothing was lost. */
  | 'to be shown'
  /** It is still asked to replay, but each gap counts as a loss. */
  | 'doubted';

/** How far a feed has got in the server's stream, and so whether events have been missed. */
export class Position {
  lastId = '';

  readonly #onLoss: () => void;
  #replay: Replay = 'not offered';
  /** Whether there has been a time when events were wanted and could not arrive. */
  #gap = false;
  /** Whether the connection has lasted or brought a new id, since it last dropped. */
  #hasGotOn = false;

  constructor(onLoss: () => void) {
    this.#onLoss = onLoss;
  }

  /** In the query, because a new EventSource cannot send the `Last-Event-ID` header. */
  resumeAt(url: string): string {
    if (this.#replay === 'not offered') return url;
    const [path] = url.split('#');
    return `${path}${path.includes('?') ? '&' : '?'}lastEventId=${encodeURIComponent(this.lastId)}`;
  }

  /**
   * An EventSource that retries by itself does send the header, and heeds the server's `retry`. It
   * never backs off, though, so it is left to it only while that gets the feed somewhere.
   */
  takeOwnRetry(): boolean {
    const isWorthIt = this.#hasGotOn && !!this.lastId && this.#replay !== 'promised';
    this.#hasGotOn = false;
    return isWorthIt;
  }

  interrupted(): void {
    this.#gap = true;
  }

  opened(): void {
    const followsGap = this.#gap;
    // Whatever ends this connection, the next one follows a gap.
    this.#gap = true;
    if (!followsGap) return;
    if (this.#replay === 'promised' || this.#replay === 'to be shown') this.#replay = 'to be shown';
    else this.#onLoss();
  }

  lasted(): void {
    this.#hasGotOn = true;
    if (this.#replay === 'to be shown') this.#doubt();
  }

  /** Takes in a `ready` event. Call it before `passed`. */
  ready({ id, data }: FeedEvent): void {
    if (this.#replay === 'to be shown' && id !== this.lastId) return this.#doubt();
    if (id && this.#replay !== 'doubted') this.#replay = data === '{}' ? 'promised' : 'doubted';
  }

  /** Takes in a `resync` event. */
  resync(): void {
    if (this.#replay === 'to be shown') this.#replay = 'promised';
    this.#onLoss();
  }

  passed({ id }: FeedEvent): void {
    if (!id || id === this.lastId) return;
    this.lastId = id;
    this.#hasGotOn = true;
  }

  /** The next connection starts at the server's present. */
  forget(): void {
    this.lastId = '';
    this.#replay = 'not offered';
  }

  /** As `forget`, and nothing before now counts as missed. */
  startAfresh(): void {
    this.forget();
    this.#gap = false;
  }

  #doubt(): void {
    this.#replay = 'doubted';
    this.#onLoss();
  }
}
